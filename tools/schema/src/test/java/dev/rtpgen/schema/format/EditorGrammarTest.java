package dev.rtpgen.schema.format;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.dsl.syntax.RtpdlLexer;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EditorGrammarTest {
  @Test
  void everyKeywordOfTheParserIsHighlighted() throws IOException {
    String grammar = Repository.read("editors/rtpdl.tmLanguage.json");
    List<Pattern> patterns =
        Pattern.compile("\"match\": \"(.*)\"")
            .matcher(grammar)
            .results()
            .map(match -> Pattern.compile(match.group(1).replaceAll("\\\\(.)", "$1")))
            .toList();
    List<String> keywords =
        IntStream.rangeClosed(1, RtpdlLexer.VOCABULARY.getMaxTokenType())
            .mapToObj(RtpdlLexer.VOCABULARY::getDisplayName)
            .filter(name -> name.matches("'\\w+'"))
            .map(name -> name.replace("'", ""))
            .toList();
    assertThat(keywords).contains("struct");
    assertThat(patterns.stream().anyMatch(p -> p.matcher("plain x").lookingAt())).isFalse();
    for (String keyword : keywords) {
      assertWithMessage("add %s to editors/rtpdl.tmLanguage.json", keyword)
          .that(patterns.stream().anyMatch(pattern -> pattern.matcher(keyword + " x").lookingAt()))
          .isTrue();
    }
  }
}
