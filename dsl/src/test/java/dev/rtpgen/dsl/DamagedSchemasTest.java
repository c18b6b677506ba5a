package dev.rtpgen.dsl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.SourceText;
import dev.rtpgen.dsl.syntax.DeclarationSyntax;
import dev.rtpgen.dsl.syntax.SchemaParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Slips of the hand in the manual's schemas never crash the compiler, or lose a type unreported.
 */
class DamagedSchemasTest {
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"\n]*\"|\\w+|\\.\\.|[=!<>]=|&&|\\|\\||\\S|\n");
  private static final int ROUNDS = Integer.getInteger("rtpgen.rounds", 3000);

  @Test
  void everySlipIsCompiledOrReported() throws IOException {
    List<List<String>> originals =
        ManualSchemasTest.blocks().stream()
            .map(block -> block.getPayload().text().replaceAll("//.*", "").strip())
            .map(text -> TOKEN.matcher(text).results().map(MatchResult::group).toList())
            .toList();
    List<String> vocabulary = originals.stream().flatMap(List::stream).distinct().toList();
    Random random = new Random(1);
    int accepted = 0;
    for (int round = 0; round < ROUNDS; round++) {
      List<String> tokens = new ArrayList<>(originals.get(round % originals.size()));
      for (int slips = 1 + random.nextInt(3); slips > 0 && !tokens.isEmpty(); slips--) {
        slip(tokens, vocabulary, random);
      }
      accepted += check(String.join(" ", tokens).replace("\n ", "\n")) ? 1 : 0;
    }
    assertThat(accepted).isGreaterThan(0);
    assertThat(accepted).isLessThan(ROUNDS / 2);
  }

  private static void slip(List<String> tokens, List<String> vocabulary, Random random) {
    int at = random.nextInt(tokens.size());
    String other = vocabulary.get(random.nextInt(vocabulary.size()));
    switch (random.nextInt(10)) {
      case 0 -> tokens.remove(at);
      case 1 -> tokens.add(at, other);
      case 2 -> Collections.swap(tokens, at, random.nextInt(tokens.size()));
      case 3 -> tokens.subList(at, tokens.size()).clear();
      default -> {
        // One word for another mostly parses, and so reaches the later passes.
        String word = tokens.get(random.nextInt(tokens.size()));
        tokens.set(
            at, word.matches("\\w+") && tokens.get(at).matches("\\w+") ? word : tokens.get(at));
      }
    }
  }

  private static boolean check(String text) {
    Compilation compilation =
        assertDoesNotThrow(
            () -> SchemaCompiler.compile(List.of(new SchemaSource("a.rtpdl", text))), text);
    assertWithMessage(text)
        .that(compilation.report())
        .doesNotContainMatch("<EOF>|IDENTIFIER|<missing");
    if (compilation.hasErrors()) {
      return false;
    }
    long written =
        SchemaParser.parse(new SourceText("a.rtpdl", text), new Diagnostics())
            .declarations()
            .stream()
            .filter(
                d ->
                    d instanceof DeclarationSyntax.StructSyntax
                        || d instanceof DeclarationSyntax.EnumSyntax
                        || d instanceof DeclarationSyntax.Unparsed)
            .count();
    assertWithMessage(text).that(compilation.schema().declarations()).hasSize((int) written);
    return true;
  }
}
