/** What generated code links against. */
module dev.rtpgen.core {
  requires static org.jspecify;

  exports dev.rtpgen.core;
  exports dev.rtpgen.core.annotation;
  exports dev.rtpgen.core.frames;
  exports dev.rtpgen.core.sdp;
  exports dev.rtpgen.core.sdp.attribute;
  exports dev.rtpgen.core.sdp.spi;
  exports dev.rtpgen.core.spi;

  uses dev.rtpgen.core.sdp.spi.FormatProvider;
  uses dev.rtpgen.core.spi.MemberProvider;
}
