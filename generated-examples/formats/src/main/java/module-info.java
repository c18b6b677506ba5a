/** The catalogue of payload formats and XR blocks. */
module dev.rtpgen.formats {
  requires transitive dev.rtpgen.rtp;
  requires static org.jspecify;

  exports dev.rtpgen.formats.aptx;
  exports dev.rtpgen.formats.h264;
  exports dev.rtpgen.formats.mpegts;
  exports dev.rtpgen.formats.tetra;
  exports dev.rtpgen.formats.videoxr;

  provides dev.rtpgen.rtp.session.FormatSupport with
      dev.rtpgen.formats.internal.AptxSupport,
      dev.rtpgen.formats.internal.TetraSupport;
  provides dev.rtpgen.core.sdp.spi.FormatProvider with
      dev.rtpgen.formats.aptx.SdpFormats,
      dev.rtpgen.formats.tetra.SdpFormats,
      dev.rtpgen.formats.videoxr.SdpFormats;
  provides dev.rtpgen.core.spi.MemberProvider with
      dev.rtpgen.formats.h264.UnionMembers,
      dev.rtpgen.formats.videoxr.UnionMembers;
}
