/** RTP, RTCP and XR framing, and what is built on it. */
@SuppressWarnings("module") // The formats and the monitor are built after this module.
module dev.rtpgen.rtp {
  requires transitive dev.rtpgen.core;
  requires java.desktop;
  requires static com.fazecast.jSerialComm;
  requires static org.jspecify;

  exports dev.rtpgen.rtp;
  exports dev.rtpgen.rtp.internal.loop to
      dev.rtpgen.probe;
  exports dev.rtpgen.rtp.internal.repair to
      dev.rtpgen.formats;
  exports dev.rtpgen.rtp.io;
  exports dev.rtpgen.rtp.session;
  exports dev.rtpgen.rtp.srtp;
  exports dev.rtpgen.rtp.internal.stats to
      dev.rtpgen.analysis,
      dev.rtpgen.monitor,
      dev.rtpgen.probe;

  uses dev.rtpgen.rtp.internal.repair.RepairProvider;
  uses dev.rtpgen.rtp.session.FormatSupport;

  provides dev.rtpgen.core.sdp.spi.FormatProvider with
      dev.rtpgen.rtp.SdpFormats;
  provides dev.rtpgen.core.spi.MemberProvider with
      dev.rtpgen.rtp.UnionMembers;
}
