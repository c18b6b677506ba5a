package dev.rtpgen.dsl;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.testing.Repository;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An export can never be taken back, so none is added without a word in the manual. */
class ManualApiTest {
  @ParameterizedTest
  @CsvSource({
    "runtime/core, docs/reference/builds.md, ''",
    "runtime/rtp, docs/reference/builds.md, ''",
    "runtime/capture, docs/reference/builds.md, ''",
    "runtime/monitor, docs/reference/builds.md, ''",
    "runtime/formats, docs/reference/catalogue.md, dev.rtpgen.formats."
  })
  void theManualNamesEveryExportedPackage(String module, String page, String prefix) {
    List<String> exported =
        Pattern.compile("exports " + Pattern.quote(prefix) + "([\\w.]+);")
            .matcher(Repository.read(module + "/src/main/java/module-info.java"))
            .results()
            .map(match -> "`" + match.group(1) + "`")
            .toList();

    assertThat(exported).isNotEmpty();
    assertThat(exported.stream().filter(name -> !Repository.read(page).contains(name)).toList())
        .isEmpty();
  }
}
