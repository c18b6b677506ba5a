package com.example.parser;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.antlr.v4.runtime.RuntimeMetaData;
import org.junit.jupiter.api.Test;

class PairTest {
  @Test
  void keepsItsOwnAntlr() {
    assertEquals("4.7.2", RuntimeMetaData.getRuntimeVersion());
    assertEquals(new Pair(1, 2), Pair.decode(new byte[] {0x12}));
  }
}
