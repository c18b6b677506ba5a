package dev.rtpgen.generator.agreement;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Generated code and the interpreter share no framing or evaluation, so each checks the other.
 * {@code -Drtpgen.seed=N -Drtpgen.schemas=COUNT} runs other schemas, or more of them. After a
 * failure, the schemas and their Java stay in the folder that the message names. {@code
 * -Drtpgen.random=FOLDER} keeps the schemas, for {@code DissectorRandomSchemasTest}.
 */
class RandomSchemasTest {
  private static final long FIRST_SEED = Long.getLong("rtpgen.seed", 1);
  private static final int SCHEMAS = Integer.getInteger("rtpgen.schemas", 24);
  private static final int BATCH = 12;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private final Tally tally = new Tally();
  private final List<AssertionError> failures = new ArrayList<>();

  @Test
  void generatedCodeAndInterpreterAgree() throws Exception {
    long end = FIRST_SEED + SCHEMAS;
    for (long seed = FIRST_SEED; seed < end; seed += BATCH) {
      run(LongStream.range(seed, Math.min(end, seed + BATCH)).mapToObj(RandomSchema::new).toList());
    }
    System.out.println(SCHEMAS + " random schemas: " + tally);
    if (!failures.isEmpty()) {
      String all = failures.stream().map(Throwable::getMessage).collect(joining("\n\n"));
      throw new AssertionError("disagreements in " + folder + ":\n" + all);
    }
    if (SCHEMAS >= 2 * BATCH) {
      assertEnoughWasTested();
    }
  }

  private void run(List<RandomSchema> batch) throws Exception {
    List<Schema> schemas = batch.stream().map(RandomSchema::schema).toList();
    for (RandomSchema random : batch) {
      String kept = System.getProperty("rtpgen.random", folder.toString());
      random.writeTo(Files.createDirectories(Path.of(kept, "s" + random.seed)));
    }
    try (URLClassLoader loader = CompiledSchemas.load(schemas, folder)) {
      for (int i = 0; i < batch.size(); i++) {
        for (Struct struct : schemas.get(i).structs()) {
          new Trial(batch.get(i).seed, schemas.get(i), struct, loader, tally)
              .run()
              .ifPresent(failures::add);
        }
      }
    } catch (AssertionError e) {
      failures.add(e);
    }
  }

  private void assertEnoughWasTested() {
    long structs = tally.count("structs");
    assertThat(structs).isAtLeast(9L * SCHEMAS);
    assertThat(tally.count("structs decoded and encoded")).isAtLeast(structs * 3 / 4);
    for (String outcome :
        List.of(
            "decoded cleanly",
            "decoded with violations",
            "unframed",
            "encoded",
            "refused",
            "read back")) {
      assertWithMessage(outcome).that(tally.count(outcome)).isAtLeast(10 * structs);
    }
    assertThat(tally.count("edited")).isAtLeast(10 * structs);
    assertThat(tally.count("edit refused")).isAtLeast(structs);
    assertThat(tally.count("blank")).isAtLeast(SCHEMAS);
    for (Class<?> family :
        List.of(Type.class, Extent.class, Role.class, Field.Presence.class, Expr.class)) {
      assertThat(tally.constructs()).containsAtLeastElementsIn(family.getPermittedSubclasses());
    }
    assertThat(tally.constructs())
        .containsAtLeast(
            Field.Meaningful.class, Field.Allowed.class, Membership.class, Rule.Loop.class);
  }
}
