/** The catalogue of payload formats and XR blocks. */
module dev.rtpgen.formats {
  requires transitive dev.rtpgen.rtp;
  requires static org.jspecify;

  exports dev.rtpgen.formats.aac;
  exports dev.rtpgen.formats.amr;
  exports dev.rtpgen.formats.aptx;
  exports dev.rtpgen.formats.audio;
  exports dev.rtpgen.formats.avp;
  exports dev.rtpgen.formats.events;
  exports dev.rtpgen.formats.extensions;
  exports dev.rtpgen.formats.feedback;
  exports dev.rtpgen.formats.files;
  exports dev.rtpgen.formats.h264;
  exports dev.rtpgen.formats.h265;
  exports dev.rtpgen.formats.mpegts;
  exports dev.rtpgen.formats.opus;
  exports dev.rtpgen.formats.rawvideo;
  exports dev.rtpgen.formats.red;
  exports dev.rtpgen.formats.rtx;
  exports dev.rtpgen.formats.tetra;
  exports dev.rtpgen.formats.ulpfec;
  exports dev.rtpgen.formats.videoxr;
  exports dev.rtpgen.formats.vp8;
  exports dev.rtpgen.formats.xr;

  provides dev.rtpgen.rtp.internal.repair.RepairProvider with
      dev.rtpgen.formats.internal.protection.RedAndParity;
  provides dev.rtpgen.rtp.session.FormatSupport with
      dev.rtpgen.formats.internal.AptxSupport,
      dev.rtpgen.formats.internal.G722Support,
      dev.rtpgen.formats.internal.PcmSupport,
      dev.rtpgen.formats.internal.decoding.FrameDecoders,
      dev.rtpgen.formats.internal.TetraSupport;
  provides dev.rtpgen.core.sdp.spi.FormatProvider with
      dev.rtpgen.formats.aac.SdpFormats,
      dev.rtpgen.formats.amr.SdpFormats,
      dev.rtpgen.formats.aptx.SdpFormats,
      dev.rtpgen.formats.audio.SdpFormats,
      dev.rtpgen.formats.avp.SdpFormats,
      dev.rtpgen.formats.events.SdpFormats,
      dev.rtpgen.formats.extensions.SdpFormats,
      dev.rtpgen.formats.h264.SdpFormats,
      dev.rtpgen.formats.h265.SdpFormats,
      dev.rtpgen.formats.mpegts.SdpFormats,
      dev.rtpgen.formats.opus.SdpFormats,
      dev.rtpgen.formats.rawvideo.SdpFormats,
      dev.rtpgen.formats.red.SdpFormats,
      dev.rtpgen.formats.rtx.SdpFormats,
      dev.rtpgen.formats.tetra.SdpFormats,
      dev.rtpgen.formats.ulpfec.SdpFormats,
      dev.rtpgen.formats.videoxr.SdpFormats,
      dev.rtpgen.formats.vp8.SdpFormats,
      dev.rtpgen.formats.xr.SdpFormats;
  provides dev.rtpgen.core.spi.MemberProvider with
      dev.rtpgen.formats.feedback.UnionMembers,
      dev.rtpgen.formats.h264.UnionMembers,
      dev.rtpgen.formats.h265.UnionMembers,
      dev.rtpgen.formats.videoxr.UnionMembers,
      dev.rtpgen.formats.xr.UnionMembers;
}
