package dev.rtpgen.formats.sdp;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.sdp.Answerer;
import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.XrToken;
import dev.rtpgen.formats.amr.Amr;
import dev.rtpgen.formats.h264.H264;
import dev.rtpgen.formats.h265.H265;
import dev.rtpgen.formats.opus.Opus;
import dev.rtpgen.formats.red.Red;
import dev.rtpgen.formats.xr.MosMetricsToken;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fmtp lines, tokens and answers of the published formats. */
class CatalogueSdpTest {
  private static final PayloadFormats FORMATS = PayloadFormats.installed();

  private static SessionDescription describe(String media) {
    return SessionDescription.parse(
        "v=0\no=- 1 1 IN IP4 192.0.2.1\ns=-\nc=IN IP4 192.0.2.1\nt=0 0\n" + media + "\n");
  }

  private static SessionDescription offer(String rtpmap, String fmtp) {
    return describe(
        "m=%s 4000 RTP/AVP 96\na=rtpmap:96 %s\na=fmtp:96 %s"
            .formatted(rtpmap.endsWith("/90000") ? "video" : "audio", rtpmap, fmtp));
  }

  private static MediaFormat format(String rtpmap, String fmtp) {
    return offer(rtpmap, fmtp).media().get(0).formats().get(0);
  }

  private static Object typed(String rtpmap, String fmtp) {
    return FORMATS.payload(format(rtpmap, fmtp)).parameters();
  }

  private static List<String> warnings(String rtpmap, String fmtp) {
    FormatReport report = FORMATS.examine(format(rtpmap, fmtp));
    assertThat(report.violations().stream().filter(SdpViolation::isError).toList()).isEmpty();
    return report.violations().stream().map(SdpViolation::message).toList();
  }

  @Test
  void theStaticTypesAreThoseOfRfc3551() {
    StringBuilder table = new StringBuilder();
    for (int type = 0; type < 128; type++) {
      FORMATS
          .staticType(type)
          .ifPresent(found -> table.append(found.payloadType() + "=" + found.rtpmap() + " "));
    }
    assertThat(table.toString())
        .isEqualTo(
            "0=PCMU/8000 3=GSM/8000 4=G723/8000 5=DVI4/8000 6=DVI4/16000 7=LPC/8000 "
                + "8=PCMA/8000 9=G722/8000 10=L16/44100/2 11=L16/44100 12=QCELP/8000 "
                + "13=CN/8000 14=MPA/90000 15=G728/8000 16=DVI4/11025 17=DVI4/22050 "
                + "18=G729/8000 25=CelB/90000 26=JPEG/90000 28=nv/90000 31=H261/90000 "
                + "32=MPV/90000 33=MP2T/90000 34=H263/90000 ");
  }

  /** Each row is the format, the offer, what the answerer supports, and the answer. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          H264/90000   | profile-level-id=42e028;packetization-mode=1;sprop-parameter-sets=aO48gA== | profile-level-id=42e01f;packetization-mode=1 | profile-level-id=42e01f; packetization-mode=1
          H264/90000   | profile-level-id=42e00d      | profile-level-id=42e01f;max-fs=900 | profile-level-id=42e00d; max-fs=900
          H264/90000   | profile-level-id=64001f      | profile-level-id=42e01f            | dropped
          H264/90000   | packetization-mode=1         | ''                                 | dropped
          H264/90000   | ''                           | packetization-mode=0;profile-level-id=42000A | ''
          H265/90000   | level-id=153;sprop-pps=RAHA  | level-id=120                       | level-id=120
          H265/90000   | profile-id=2                 | ''                                 | dropped
          AMR/8000     | octet-align=1;mode-set=0,2;x=1 | octet-align=1;mode-change-capability=2 | octet-align=1; mode-set=0,2; mode-change-capability=2
          AMR/8000     | octet-align=1                | ''                                 | dropped
          AMR-WB/16000 | octet-align=0                | ''                                 | ''
          AMR-WB/16000 | mode-set=0,1,2               | mode-set=0,1                       | dropped
          opus/48000/2 | stereo=1;cbr=1;x=1           | useinbandfec=1                     | useinbandfec=1
          L24/48000/2  | emphasis=50-15               | ''                                 | emphasis=50-15
          """)
  void answers(String rtpmap, String offered, String supported, String expected) {
    MediaDescription answer =
        new Answerer(FORMATS, Connection.of("192.0.2.2"), 6000)
            .support(format(rtpmap, supported))
            .answer(offer(rtpmap, offered))
            .media()
            .get(0);
    assertThat(answer.port() == 0 ? "dropped" : answer.formats().get(0).fmtp()).isEqualTo(expected);
  }

  @Test
  void stereoBesideSpropStereoMatchesWhole() {
    Opus opus = (Opus) typed("OPUS/48000/2", "sprop-stereo=1");
    assertThat(List.of(opus.stereo(), opus.spropStereo())).containsExactly(false, true).inOrder();
    opus = (Opus) typed("opus/48000/2", "sprop-stereo=0;stereo=1;");
    assertThat(List.of(opus.stereo(), opus.spropStereo())).containsExactly(true, false).inOrder();
  }

  @Test
  void anEmptyValueIsAWarningAndTheMediaStaysUsable() {
    String fmtp = "packetization-mode=1;sprop-parameter-sets=";
    assertThat(warnings("H264/90000", fmtp))
        .containsExactly("sprop-parameter-sets has an empty value");
    assertThat(((H264) typed("H264/90000", fmtp)).packetizationMode()).isEqualTo(1);
  }

  @Test
  void linesWithoutKeysAreReadByTheirFormatsGrammar() {
    assertThat(FORMATS.examine(format("telephone-event/8000", "0-2,66;")).parameters())
        .containsExactly("events", List.of(0, 1, 2, 66));
    assertThat(((Red) typed("red/8000", "96/96")).formats()).containsExactly(96, 96);
  }

  @Test
  void aQuotedValueIsReadWithAWarning() {
    String fmtp = "mode-set=\"0,1,2\";octet-align=0";
    assertThat(warnings("AMR/8000", fmtp)).containsExactly("mode-set should not be in quotes");
    assertThat(((Amr) typed("AMR/8000", fmtp)).modeSet()).containsExactly(0, 1, 2).inOrder();
  }

  @Test
  void semicolonsBetweenBracesBelongToTheValue() {
    H265 video = (H265) typed("H265/90000", "dec-parallel-cap={t:8;level-id=120};level-id=90");
    assertThat(video.decParallelCap()).isEqualTo("{t:8;level-id=120}");
    assertThat(video.levelId()).isEqualTo(90);
    assertThat(((H265) typed("H265/90000", "x={;level-id=90")).levelId()).isEqualTo(90);
  }

  @Test
  void parameterSetsOfOtherLevelsAreTyped() {
    H264 video =
        (H264) typed("H264/90000", "sprop-level-parameter-sets=42A00B:Z0I=,aM4=:42A00C:Z0M=");
    assertThat(video.spropLevelParameterSets().stream().map(sets -> sets.level()).toList())
        .containsExactly(11, 12);
    assertThat(video.spropLevelParameterSets().get(0).sets())
        .containsExactly(Bytes.fromHex("6742"), Bytes.fromHex("68ce"));
  }

  /** The payloads all hold one frame of comfort noise. */
  @ParameterizedTest
  @CsvSource({
    "'', f46aaaaaaaaa80",
    "octet-align=1, f044aaaaaaaaaa",
    "crc=1, f0445aaaaaaaaaaa",
    "robust-sorting=1, f044aaaaaaaaaa",
    "interleaving=4, f01044aaaaaaaaaa"
  })
  void absentParametersTakeTheirDefaultsBeforeTheLayoutIsChosen(String fmtp, String hex) {
    var body = FORMATS.payload(format("AMR/8000", fmtp)).newBody().orElseThrow();
    ByteBuffer payload = ByteBuffer.wrap(Bytes.fromHex(hex).toByteArray());
    assertThat(body.validate(payload, 0, payload.limit())).isEmpty();
    assertThat(body.ticks(payload, 0, payload.limit())).isEqualTo(160);
  }

  @Test
  void theModeSetReachesThePayloadsRules() {
    ByteBuffer mode0 = ByteBuffer.wrap(Bytes.fromHex("f004" + "00".repeat(12)).toByteArray());
    Map.of("0,0,7", 0, "1,2", 1)
        .forEach(
            (modes, faults) -> {
              var payload = FORMATS.payload(format("AMR/8000", "octet-align=1;mode-set=" + modes));
              assertWithMessage(modes)
                  .that(payload.newBody().orElseThrow().validate(mode0, 0, 14))
                  .hasSize(faults);
            });
  }

  @Test
  void tokensWithValuesAreTyped() {
    SessionDescription description =
        describe(
            "m=audio 4000 RTP/AVP 0\na=rtcp-xr:pkt-dly-var,pdv=1,npc=98.4,pthr=50.0 conc-sec=50"
                + " mos-metric=calg:1=G107,calg:2/recvonly=P1202_1 mosref=h video-loss-concealment");
    assertThat(FORMATS.check(description)).isEmpty();
    List<XrToken> tokens = FORMATS.rtcpXr(description.media().get(0));
    assertThat(tokens.stream().map(XrToken::name).toList())
        .containsExactly("pkt-dly-var", "conc-sec", "mos-metric", "vlc");
    assertThat(tokens.get(0).parameters()).containsAtLeast("pdv_type", 1, "negative_kind", "npc");
    assertThat(tokens.get(1).parameters()).containsExactly("threshold", 50);
    var algorithms = ((MosMetricsToken) tokens.get(2).value().orElseThrow()).algorithms();
    assertThat(algorithms.stream().map(each -> each.name() + "/" + each.mosref()).toList())
        .containsExactly("G107/null", "P1202_1/h");
  }
}
