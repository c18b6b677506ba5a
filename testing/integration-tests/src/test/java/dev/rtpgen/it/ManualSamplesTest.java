package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.testing.DocSamples;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual quotes only files that the integration tests build. */
class ManualSamplesTest {
  @ParameterizedTest
  @CsvSource({
    "docs/tutorial.md, rtpdl, " + Project.QUICKSTART,
    "docs/tutorial.md, java, " + Project.QUICKSTART,
    "docs/reference/builds.md, xml, " + Project.QUICKSTART,
    "docs/reference/builds.md, java, " + Project.FIXTURES,
    "docs/reference/sharing.md, rtpdl, " + Project.FIXTURES,
  })
  void eachSampleIsPartOfAProject(String page, String language, String folder) throws IOException {
    Project project = new Project(Repository.root().resolve(folder));
    List<String> texts = new ArrayList<>();
    for (String file : project.files("")) {
      if (!file.startsWith("target/")) {
        texts.add(unindented(project.read(file)));
      }
    }
    List<String> samples = DocSamples.in(page, language);
    assertThat(samples).isNotEmpty();
    assertThat(
            samples.stream().filter(s -> texts.stream().noneMatch(t -> t.contains(unindented(s)))))
        .isEmpty();
  }

  private static String unindented(String text) {
    return text.replaceAll("(?m)^ +", "");
  }
}
