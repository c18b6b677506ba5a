package com.example.intercom;

import dev.rtpgen.core.annotation.Before;
import dev.rtpgen.core.annotation.Bits;
import dev.rtpgen.core.annotation.Layout;
import dev.rtpgen.rtp.XrBlock;

/** How long a source has talked. */
@Layout(selector = "blockType = 250")
@Before(reserved = 8)
@Before(name = "length", bits = 16, is = "size / 4 - 1")
public record TalkTime(@Bits(32) long ssrc, @Bits(32) long millis) implements XrBlock {}
