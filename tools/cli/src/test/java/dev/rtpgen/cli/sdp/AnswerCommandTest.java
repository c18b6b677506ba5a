package dev.rtpgen.cli.sdp;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnswerCommandTest {
  @ParameterizedTest
  @CsvSource({"192.0.2.1,5004", "233.252.0.1/8,4000"})
  void theFeedbackProfileIsAnsweredWithoutFeedback(String address, int port) {
    String offer =
        "m=audio 4000 rtp/avpf 99\nc=IN IP4 "
            + address
            + "\na=rtpmap:99 TETRA/8000\na=rtcp-fb:* nack\n";
    Cli run = Cli.runWithInput(offer, "sdp", "answer", "-");
    assertThat(run.out()).contains("m=audio " + port + " RTP/AVPF 99\r\n");
    assertThat(run.out()).contains("a=rtpmap:99 TETRA/8000\r\n");
    assertThat(run.out()).doesNotContain("rtcp-fb");
  }

  @Test
  void onlyAnAnswerShowsAKeyAndItIsANewOne() {
    String key = "YUJDZGVmZ2hpSktMbW9QUXJzVHVWd3l6MTIzNDU2";
    String offer = "m=audio 4000 RTP/SAVP 0\na=crypto:5 AES_CM_128_HMAC_SHA1_80 inline:" + key;
    String hidden = "5 AES_CM_128_HMAC_SHA1_80 inline:...";
    assertThat(Cli.runWithInput(offer, "sdp", "check", "-").out()).contains("crypto: " + hidden);
    assertThat(
            Cli.runWithInput(offer, "sdp", "check", "-", "--json")
                .json("media", 0, "attributes", "crypto", 0))
        .isEqualTo(hidden);
    String answer = Cli.runWithInput(offer, "sdp", "answer", "-").out();
    assertThat(answer).containsMatch("a=crypto:5 AES_CM_128_HMAC_SHA1_80 inline:\\S{40}\r\n");
    assertThat(answer).doesNotContain(key);
  }

  @Test
  void aRejectionNamesItsCauses() {
    String offer =
        """
        m=audio 4000 RTP/SAVPF 0
        m=audio 4002 RTP/AVP 96 97 98 99
        a=rtpmap:96 x-own/8000
        a=rtpmap:97 TETRA/16000
        a=rtpmap:98 telephone-event/8000
        """;
    Cli run = Cli.runWithInput(offer, "sdp", "answer", "-", "--json");
    assertThat(run.status()).isEqualTo(1);
    assertThat((String) run.json("sdp")).contains("m=audio 0 RTP/SAVPF 0\r\n");
    assertThat(run.json("rejected", 0, "reason"))
        .isEqualTo("it has no usable a=crypto line with one of " + List.of(CryptoSuite.values()));
    assertThat(run.err())
        .contains(
            "line 2: rejected, since x-own (96) has no schema; TETRA (97) has an error;"
                + " telephone-event (98) only accompanies another format; payload type 99 has no usable a=rtpmap");
  }

  @Test
  void whatIsNoOfferHasNoAnswerInJson() {
    Cli run = Cli.runWithInput("hello", "sdp", "answer", "-", "--json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json("sdp")).isNull();
    assertThat(run.json("violations", 0, "line")).isEqualTo(1L);
  }
}
