package com.example.probe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.rtp.XrBlock;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class ProbeTest {
  @Test
  void servicesAreFoundOnTheModulePath() {
    assertEquals("com.example.probe", Temperature.class.getModule().getName());
    assertEquals("dev.rtpgen.rtp", XrBlock.class.getModule().getName());
    assertEquals(new Temperature(-5), XrBlock.decode(HexFormat.of().parseHex("fbfb0000")));
    assertTrue(PayloadFormats.installed().find("audio", "x-probe").isPresent());
    assertTrue(PayloadFormats.installed().find("audio", "aptx").isPresent());
  }
}
