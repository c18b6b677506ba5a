package dev.rtpgen.formats.sdp;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.XrToken;
import dev.rtpgen.formats.videoxr.VideoStatsSummaryToken;
import dev.rtpgen.formats.videoxr.VideoStatsSummaryTokenFormat;
import dev.rtpgen.rtp.ReceiverRttToken;
import dev.rtpgen.rtp.ReceiverRttTokenFormat;
import dev.rtpgen.rtp.StatisticsSummaryToken;
import dev.rtpgen.rtp.StatisticsSummaryTokenFormat;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtcpXrTest {
  private static final PayloadFormats FORMATS = PayloadFormats.installed();
  private static final String MEDIA = "m=video 1 RTP/AVP 34\n";

  private static List<XrToken> tokens(SessionDescription description, int media) {
    return FORMATS.rtcpXr(description.media().get(media));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pkt-loss-rle | {}
          pkt-dup-rle=400 | {max_size=400}
          pkt-rcpt-times=8 | {max_size=8}
          rcvr-rtt=sender | {mode=sender}
          rcvr-rtt=all:10000 | {mode=all, max_size=10000}
          stat-summary=loss,dup,jitt,TTL | {flags=[loss, dup, jitt, TTL]}
          voip-metrics | {}
          RTP-flows-syn=16 | {max_size=16}
          audio-video-syn | {}
          video-stream-metric=28 | {max_size=28}
          video-stat-summary=I Frame loss and duplication,B Frame loss and duplication | {flags=[I Frame loss and duplication, B Frame loss and duplication]}
          decodability-metric=Interval Metric,MOS-V and MOS-AV,VSPQ | {flags=[Interval Metric, MOS-V and MOS-AV, VSPQ]}
          percept-quality-metrics=24 | {max_size=24}
          percept-quality-metrics=MOS-V and MOS-AV | {flags=[MOS-V and MOS-AV]}
          """)
  void readsATokenBetweenUnknownOnes(String text, String parameters) {
    for (String spelling : List.of(text, text.toUpperCase(Locale.ROOT))) {
      SessionDescription description =
          SessionDescription.parse(MEDIA + "a=rtcp-xr:x-one=1 " + spelling + "  voip-metrics-2");
      assertThat(FORMATS.check(description)).isEmpty();
      List<XrToken> tokens = tokens(description, 0);
      assertThat(tokens.stream().map(XrToken::text).toList())
          .containsExactly("x-one=1", text, "voip-metrics-2")
          .inOrder();
      assertThat(tokens.get(1).parameters().toString()).isEqualTo(parameters);
      assertThat(tokens.get(2).value()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rcvr-rtt | expected "=" at the end
          rcvr-rtt=some | expected one of all, sender at "some"
          pkt-loss-rle=big | expected a number at "big"
          voip-metrics=1 | expected nothing more at "=1"
          stat-summary=loss, | expected one of loss, dup, jitt, TTL, HL at the end
          stat-summary=TTL,HL | TTL and HL cannot be asked for together
          """)
  void aBadTokenIsKeptAsTextAndTheNextIsRead(String text, String rule) {
    SessionDescription description =
        SessionDescription.parse(MEDIA + "a=rtcp-xr:" + text + " pkt-dup-rle");
    assertThat(FORMATS.check(description).toString())
        .isEqualTo("[line 2: " + text + ": " + rule + "]");
    assertThat(tokens(description, 0).get(0).text()).isEqualTo(text);
    assertThat(tokens(description, 0).get(0).value()).isEmpty();
    assertThat(tokens(description, 0).get(1).value()).isPresent();
  }

  @Test
  void mediaLevelReplacesSessionLevel() {
    SessionDescription description =
        SessionDescription.parse(
            "a=rtcp-xr:voip-metrics\n"
                + MEDIA
                + MEDIA
                + "a=rtcp-xr:pkt-dup-rle\n"
                + MEDIA
                + "a=rtcp-xr:");
    assertThat(tokens(description, 0).toString()).isEqualTo("[voip-metrics]");
    assertThat(tokens(description, 1).toString()).isEqualTo("[pkt-dup-rle]");
    assertThat(tokens(description, 2)).isEmpty();
    assertThat(description.media().get(2).hasRtcpXr()).isTrue();
  }

  @Test
  void tokensAreTyped() {
    assertThat(ReceiverRttTokenFormat.INSTANCE.parse("rcvr-rtt=all:80"))
        .isEqualTo(new ReceiverRttToken(ReceiverRttToken.Mode.ALL, 80));
    assertThat(
            VideoStatsSummaryTokenFormat.INSTANCE.format(
                new VideoStatsSummaryToken(List.of(VideoStatsSummaryToken.Flag.P_FRAMES))))
        .isEqualTo("video-stat-summary=P Frame loss and duplication");
    StatisticsSummaryToken both =
        new StatisticsSummaryToken(
            List.of(StatisticsSummaryToken.Flag.TTL, StatisticsSummaryToken.Flag.HL));
    assertThrows(EncodeException.class, () -> StatisticsSummaryTokenFormat.INSTANCE.format(both));
    assertThrows(
        EncodeException.class,
        () ->
            ReceiverRttTokenFormat.INSTANCE.format(
                new ReceiverRttToken(ReceiverRttToken.Mode.ALL, -1)));
  }
}
