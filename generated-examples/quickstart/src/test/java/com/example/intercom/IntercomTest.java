package com.example.intercom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.rtp.ExtendedReport;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class IntercomTest {
  @Test
  void readsAndWritesAFrame() {
    byte[] bytes = HexFormat.of().parseHex("83ec0102030405060708");
    Frame frame = Frame.decode(bytes);
    assertEquals(3, frame.station());
    assertEquals(-20, frame.level());
    assertArrayEquals(bytes, frame.encode());

    Frame tooLoud = frame.toBuilder().level(5).build();
    assertThrows(EncodeException.class, tooLoud::encode);
  }

  @Test
  void readsItsParametersFromSdp() {
    SessionDescription sdp =
        SessionDescription.parse(
            """
            m=audio 5004 RTP/AVP 96
            a=rtpmap:96 x-intercom/8000
            a=fmtp:96 stations=4
            """);
    Payload<Intercom> payload = IntercomFormat.INSTANCE.read(sdp.media().get(0).formats().get(0));
    assertEquals(4, payload.parameters().stations());
    assertEquals(20, payload.packetSize().bytes()); // two frames
  }

  @Test
  void findsItsBlockInAnExtendedReport() {
    byte[] packet = HexFormat.of().parseHex("80cf000400000001" + "fa00000200000007000005dc");
    ExtendedReport report = ExtendedReport.decode(packet);
    assertEquals(List.of(new TalkTime(7, 1500)), report.blocks());
    assertArrayEquals(packet, report.encode());
  }
}
