package dev.rtpgen.formats.sdp;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.formats.h264.H264;
import dev.rtpgen.formats.h265.H265;
import dev.rtpgen.formats.opus.Opus;
import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What real cameras, phones and browsers write. */
class CorpusSdpTest {
  private static final PayloadFormats FORMATS = PayloadFormats.installed();

  private static List<MediaFormat> formats(Path file) throws IOException {
    return SessionDescription.read(file).media().stream()
        .flatMap(media -> media.formats().stream())
        .toList();
  }

  private static <P> P first(String name, Class<P> type) throws IOException {
    return formats(Needs.corpus("sdp/" + name + ".sdp")).stream()
        .map(format -> FORMATS.examine(format).payload())
        .filter(payload -> payload != null && type.isInstance(payload.parameters()))
        .map(payload -> type.cast(payload.parameters()))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void everyFormatOfTheCatalogueIsUsableAndItsDeviationsAreWarnings() throws IOException {
    List<String> deviations = new ArrayList<>();
    int typed = 0;
    try (Stream<Path> files = Files.list(Needs.corpus("sdp"))) {
      for (Path file : files.sorted().toList()) {
        for (MediaFormat format : formats(file)) {
          FormatReport report = FORMATS.examine(format);
          if (FORMATS.find(format.kind(), report.format().encoding()).isPresent()) {
            assertWithMessage("%s: %s", file, report.violations())
                .that(report.payload())
                .isNotNull();
            typed++;
            report
                .violations()
                .forEach(found -> deviations.add(file.getFileName() + " " + format.rtpmap()));
          }
        }
      }
    }
    assertThat(typed).isAtLeast(100);
    assertThat(deviations)
        .containsExactly(
            // A profile-level-id in decimal, or in base64.
            "camera-gw-main.sdp H264/90000",
            "camera-gw-sub.sdp H264/90000",
            "camera-macrovideo.sdp H264/90000",
            // The static number of PCMA.
            "camera-gw-main.sdp PCMU/8000/1",
            // The static number of PCMU, no mode, and no sizelength to choose a layout.
            "camera-anpviz.sdp MPEG4-GENERIC/16000/2",
            "camera-anpviz.sdp MPEG4-GENERIC/16000/2",
            "camera-anpviz.sdp MPEG4-GENERIC/16000/2",
            // No channel count.
            "sdptransform-extmap-encrypt.sdp opus/48000",
            "sdptransform-normal.sdp opus/48000");
  }

  @Test
  void camerasAreTyped() throws IOException {
    H264 foscam = first("camera-foscam", H264.class);
    assertThat(foscam.packetizationMode()).isEqualTo(1);
    assertThat(foscam.profileLevelId().profile()).isEqualTo(77);
    assertThat(foscam.profileLevelId().level()).isEqualTo(31);
    assertThat(foscam.spropParameterSets())
        .containsExactly(Bytes.fromHex("674d001f95a814016e40"), Bytes.fromHex("68ee3c80"))
        .inOrder();
    H265 tplink = first("camera-tplink", H265.class);
    assertThat(tplink.levelId()).isEqualTo(150);
    assertThat(tplink.spropPps()).containsExactly(Bytes.fromHex("4401c072f01b24"));
  }

  @Test
  void browsersAreTyped() throws IOException {
    H264 video = first("sdptransform-ssrc", H264.class);
    assertThat(video.levelAsymmetryAllowed()).isTrue();
    assertThat(video.profileLevelId().constraints()).isEqualTo(0xe0);
    Opus audio = first("sdptransform-ssrc", Opus.class);
    assertThat(audio.minptime()).isEqualTo(10);
    assertThat(audio.useinbandfec()).isTrue();
    assertThat(audio.unknown()).isEmpty();
  }
}
