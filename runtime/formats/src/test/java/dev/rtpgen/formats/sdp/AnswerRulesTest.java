package dev.rtpgen.formats.sdp;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.core.sdp.Answerer;
import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.formats.avp.G729;
import dev.rtpgen.formats.avp.G729Format;
import dev.rtpgen.formats.h264.H264Format;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The catalogue's answers, against the examples and tables of the formats' RFCs. */
class AnswerRulesTest {
  private static final PayloadFormats FORMATS = PayloadFormats.installed();
  private static final String H264 = "H264/90000";
  private static final String AMR = "AMR/8000";
  private static final String REJECTED = "rejected";
  private static final String GSM =
      ";mode-change-period=2;mode-change-capability=2;mode-change-neighbor=1";

  private static SessionDescription description(String rtpmap, String... fmtps) {
    StringBuilder types = new StringBuilder();
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < fmtps.length; i++) {
      types.append(' ').append(97 + i);
      lines.append("a=rtpmap:%1$d %2$s\na=fmtp:%1$d %3$s\n".formatted(97 + i, rtpmap, fmtps[i]));
    }
    return SessionDescription.parse(
        "v=0\no=- 0 0 IN IP4 127.0.0.1\ns=-\nc=IN IP4 127.0.0.1\nt=0 0\nm=%s 5004 RTP/AVP%s\n%s"
            .formatted(rtpmap.endsWith("90000") ? "video" : "audio", types, lines));
  }

  private static List<MediaFormat> answer(SessionDescription offer, SessionDescription local) {
    var media =
        new Answerer(FORMATS, offer.media().get(0).connection().orElseThrow(), 6000)
            .supportOnly(local)
            .answer(offer)
            .media()
            .get(0);
    return media.port() == 0 ? List.of() : media.formats();
  }

  private static Set<String> items(String fmtp) {
    return Stream.of(fmtp.split(";"))
        .map(item -> item.strip().toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }

  private static void check(String rtpmap, String offer, String local, String expected) {
    SessionDescription offered = description(rtpmap, offer);
    List<MediaFormat> answer = answer(offered, description(rtpmap, local));
    assertWithMessage("%s to %s", offer, local)
        .that(items(answer.isEmpty() ? REJECTED : answer.get(0).fmtp()))
        .isEqualTo(items(expected));
    for (MediaFormat format : answer) {
      assertThat(
              matches(
                  FORMATS.payload(format).format(),
                  offered.media().get(0).formats().get(0),
                  format))
          .isTrue();
    }
  }

  private static <P> boolean matches(
      PayloadFormat<P> format, MediaFormat offer, MediaFormat answer) {
    return format.matches(format.read(offer).parameters(), format.read(answer).parameters());
  }

  private static void level(String rtpmap, String offer, String local, String expected) {
    String key = "profile-level-id=";
    check(rtpmap, key + offer, key + local, expected.equals(REJECTED) ? expected : key + expected);
  }

  @Test
  void rfc6184AnswersEachPacketizationMode() {
    String id = "profile-level-id=42A01E;";
    String[] local = {
      id + "sprop-parameter-sets=AAAD",
      id + "packetization-mode=1;sprop-parameter-sets=AAAE;max-rcmd-nalu-size=3980",
      id
          + "packetization-mode=2;sprop-parameter-sets=AAAF;sprop-interleaving-depth=60;sprop-deint-buf-req=86000;sprop-init-buf-time=156320;deint-buf-cap=128000;max-rcmd-nalu-size=3980"
    };
    SessionDescription offer =
        description(
            H264,
            id + "packetization-mode=0;sprop-parameter-sets=AAAA",
            id + "packetization-mode=1;sprop-parameter-sets=AAAB",
            id
                + "packetization-mode=2;sprop-parameter-sets=AAAC;sprop-interleaving-depth=45;sprop-deint-buf-req=64000;sprop-init-buf-time=102478;deint-buf-cap=128000");
    assertThat(answer(offer, description(H264, local)).stream().map(f -> items(f.fmtp())).toList())
        .isEqualTo(Stream.of(local).map(AnswerRulesTest::items).toList());
  }

  /** The other examples of section 8.3. In each, the answerer has what the RFC's answer says. */
  @Test
  void rfc6184KeepsLowersAndRaisesTheLevel() {
    String sets = ";sprop-parameter-sets=AAAA";
    String levelSets = sets + ";sprop-level-parameter-sets=42B00B:AAAB";
    String[][] exchanges = {
      {"42A01E" + levelSets, "42A01E;sprop-parameter-sets=AAAC"},
      {"42A00B" + levelSets, "42B00B;sprop-parameter-sets=AAAC;use-level-src-parameter-sets=1"},
      {"42A00B" + levelSets, "42B00B"},
      {"42A01E" + sets, "42A01E;sprop-parameter-sets=AAAB"},
      {"42A01E", "42A01E"},
      {"42A01E" + sets, "42A014"},
      {"42A01E", "42A014"},
      {"42A014;level-asymmetry-allowed=1", "42A01E;level-asymmetry-allowed=1"},
    };
    for (String[] exchange : exchanges) {
      String answer = exchange[1] + ";packetization-mode=1";
      level(H264, exchange[0] + ";packetization-mode=1", answer, answer);
    }
  }

  @Test
  void h264ProfilesMatchByTable5() {
    level(H264, "42c01f", "42e01f", "42c01f");
    level(H264, "4d801f", "42e00d", "4d800d");
    level(H264, "58c01f", "42401f", "58c01f");
    level(H264, "58801f", "42001f", "58801f");
    level(H264, "4d401f", "4d001f", "4d401f");
    level(H264, "640c1f", "640c28", "640c1f");
    level(H264, "42001f", "42e01f", REJECTED);
    level(H264, "4d001f", "4d801f", REJECTED);
    level(H264, "6e101f", "6e001f", REJECTED);
    level("H264-SVC/90000", "53000c", "53801f", "53000c");
    level("H264-SVC/90000", "56401f", "56000c", "56400c");
    level("H264-SVC/90000", "56101f", "56001f", REJECTED);
  }

  @Test
  void level1bLiesBetween1And1Point1() {
    level(H264, "42f00b", "42e00b", "42f00b");
    level(H264, "42f00b", "42e00a", "42e00a");
    level(H264, "42c01f", "42f00b", "42d00b");
    level(H264, "64000a", "640009", "64000a");
    level(H264, "64000b", "640009", "640009");
  }

  @Test
  void aLevelRisesOnlyIfBothSidesAllowAsymmetry() {
    String allowed = ";level-asymmetry-allowed=1";
    level(H264, "42e00d" + allowed, "42e01f" + allowed, "42e01f" + allowed);
    level(H264, "42f00b" + allowed, "42e00b" + allowed, "42e00b" + allowed);
    level(H264, "42e00d" + allowed, "42e01f", "42e00d");
    level(H264, "42e00d", "42e01f" + allowed, "42e00d");
    H264Format format = H264Format.INSTANCE;
    var offer = format.parse(90000, 1, "profile-level-id=42e00d");
    assertThat(format.matches(offer, format.parse(90000, 1, "profile-level-id=42c00c"))).isTrue();
    assertThat(format.matches(offer, format.parse(90000, 1, "profile-level-id=42e01f"))).isFalse();
    assertThat(format.matches(offer, format.parse(90000, 1, "profile-level-id=64000d"))).isFalse();
  }

  @Test
  void h265KeepsItsConfiguration() {
    String h265 = "H265/90000";
    check(
        h265,
        "level-id=150",
        "level-id=120;profile-compatibility-indicator=60000000",
        "level-id=120");
    check(h265, "sprop-sub-layer-id=1", "recv-sub-layer-id=2", "recv-sub-layer-id=1");
    check(h265, "profile-id=2", "profile-id=1", REJECTED);
    check(h265, "tier-flag=1", "profile-id=1", REJECTED);
  }

  @Test
  void rfc4867GatewaysAgreeOnModeSets() {
    String[] local = {"mode-set=0,2,3,6" + GSM, "mode-set=0,2,3,4" + GSM};
    List<MediaFormat> answer =
        answer(
            description(AMR, "mode-set=0,2,5,7" + GSM, local[0], local[1]),
            description(AMR, local));
    assertThat(answer.stream().map(MediaFormat::payloadType).toList()).containsExactly(98, 99);
    assertThat(answer.stream().map(f -> items(f.fmtp())).toList())
        .containsExactly(items(local[0]), items(local[1]));
    check(AMR, "mode-change-capability=2", "mode-set=0,2,4,7" + GSM, "mode-set=0,2,4,7" + GSM);
  }

  @Test
  void amrModeSetsHaveNoOrderAndPeriodsNeedACapablePeer() {
    check(AMR, "mode-set=7,5,2,0", "mode-set=0,2,5,7", "mode-set=7,5,2,0");
    check("AMR-WB/16000", "octet-align=1", "octet-align=1;mode-set=8", "octet-align=1;mode-set=8");
    check(AMR, "mode-set=0,2", "mode-set=0,7", REJECTED);
    check(AMR, "mode-set=0", "mode-set=0" + GSM, REJECTED);
    check(AMR, "mode-set=0" + GSM, "mode-set=0", REJECTED);
  }

  @Test
  void aMulticastGroupCannotBeGivenAModeSet() {
    SessionDescription local = description(AMR, "mode-set=0");
    Answerer answerer = new Answerer(FORMATS, Connection.of("127.0.0.1"), 6000).supportOnly(local);
    String group =
        description(AMR, "", "mode-set=0")
            .toString()
            .replace("c=IN IP4 127.0.0.1", "c=IN IP4 233.252.0.1/1");
    assertThat(answerer.answer(SessionDescription.parse(group)).media().get(0).formatNames())
        .containsExactly("98");
  }

  @Test
  void g729UsesAnnexBOnlyIfBothSidesDo() {
    check("G729/8000", "annexb=yes", "annexb=no", "annexb=no");
    check("G729/8000", "", "annexb=no", "annexb=no");
    check("G729/8000", "annexb=no", "", "annexb=no");
    check("G729/8000", "annexb=yes", "", "");
    // As a program did before the parameter was declared.
    assertThat(G729Format.INSTANCE.format(new G729(8000, 1, List.of("annexb=no"))))
        .isEqualTo("annexb=no");
  }
}
