module com.example.probe {
  requires transitive dev.rtpgen.formats;
  requires dev.rtpgen.capture;

  exports com.example.probe;

  provides dev.rtpgen.core.spi.MemberProvider with
      com.example.probe.UnionMembers;
  provides dev.rtpgen.core.sdp.spi.FormatProvider with
      com.example.probe.SdpFormats;
}
