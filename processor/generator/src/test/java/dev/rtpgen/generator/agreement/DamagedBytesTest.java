package dev.rtpgen.generator.agreement;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.Settings;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every change of one byte in a valid packet, under rules that look into lists and unions. */
class DamagedBytesTest {
  private static final String TEXT =
      """
      package damaged;
      struct Item { kind: u4 in 1..9; level: u4 unavailable 15 in 0..9 else ignore; }
      struct Pair { a: u8; b: u8; }

      struct Folded {
        n: u8 = count(items);
        weight: u8 = sum(i in items: items[i].level);
        items: Item[n];
        require all(i in items: items[i].kind != 7) else "no sevens";
        require any(i in items: items[i].kind == 2) else "one two";
        require items[1].kind < 4 else "the second is small";
        for i in items require items[i].kind > i else "kinds grow";
      }
      struct Skipping {
        n: i8;
        pairs: Pair[n];
        item: Item[1 + n % 2];
        words: u16[..];
        require count(words) != 3 && size(pairs) < 6 else "too long";
      }
      struct Flagged {
        has_name: bool; has_item: bool; has_level: bool; reserved u5 = 1;
        length: u8 = size - 2;
        level: i16le meaningful if has_level else warning;
        name: text[2] if has_name;
        item: Item if has_item;
        items: Item[until 0xff];
        align 3;
        require present(name) || level < 0 else "a name or a negative level";
        require size != 12 else "not twelve";
      }
      struct Row { id: u8; items: Item[until 0]; align 4; }
      struct Table {
        rows: Row[..];
        require all(i in rows: any(j in rows[i].items: rows[i].items[j].kind == rows[i].id))
          else "each row names one of its items";
        for i in rows require count(rows[i].items) < 4 else "short rows";
      }
      struct Other { a: Item[until 0]; b: Item[until 0];
        for i in a require a[i].kind < 5 || b[i].kind == 1 else "a large kind needs a one";
      }

      union Block { padded: bool = present(padding); kind: u7; length: u8 = size - 2;
        contents: bytes[..]; padding: trailer if padded;
        require kind != 9 else "no nines";
      }
      struct Alike extends Block(kind = 1) { padded: bool = present(padding); length: u8 = size - 2;
        item: Item; padding: trailer if padded;
        require item.kind != 3 else "no threes";
      }
      struct Unpadded extends Block(kind = 2) { flag: bool; length: u8 = size - 2; item: Item; }
      struct Moved extends Block(kind = setting moved default 3) { reserved u1; length: u8 = size - 2;
        note: text[..];
      }
      struct Sparse extends Block(kind = 4) { padded: bool = present(padding); length: u8 = size - 2;
        item: Item optional; padding: trailer if padded;
      }
      struct Blocks { blocks: Block[..]; }
      """;
  private static final Schema SCHEMA =
      SchemaCompiler.compile(List.of(new SchemaSource("damaged.rtpdl", TEXT))).schema();

  private static URLClassLoader loader;

  @BeforeAll
  static void compile(@TempDir Path folder) throws Exception {
    loader = CompiledSchemas.load(List.of(SCHEMA), folder);
  }

  @AfterAll
  static void close() throws Exception {
    loader.close();
  }

  @ParameterizedTest
  @CsvSource({
    "Folded, 03 07 13 2f 44",
    "Skipping, 01 aabb 10 20 0001 0002",
    "Flagged, e107 0100 6869 10 20 ff",
    "Flagged, 2104 ffff ff 00",
    "Table, 01 10 00 00  02 10 21 30 00 000000",
    "Other, 10 40 00 10 00",
    "Blocks, 0101 10  8103 20 0002  0201 10  0302 6869  0401 10  0500",
  })
  void theValidatorFindsWhatTheInterpreterFinds(String type, String hex) throws Exception {
    byte[] valid = HexFormat.of().parseHex(hex.replace(" ", ""));
    Struct struct = SCHEMA.struct(new TypeRef("damaged", type));
    Interpreter interpreter = Interpreter.of(SCHEMA, struct, Map.of());
    GeneratedCodec generated =
        new GeneratedCodec(new Dice(0), loader, struct, Settings.defaults(), Map.of());
    assertThat(interpreter.validate(valid)).isEmpty();

    Tally tally = new Tally();
    Comparison comparison =
        new Comparison(struct, interpreter, generated, new Records(SCHEMA, loader), tally);
    for (int at = 0; at < valid.length; at++) {
      compare(comparison, Arrays.copyOf(valid, at));
      for (int value = 0; value < 256; value++) {
        byte[] damaged = valid.clone();
        damaged[at] = (byte) value;
        compare(comparison, damaged);
      }
    }
    assertThat(tally.count("decoded with violations")).isGreaterThan(0);
  }

  private static void compare(Comparison comparison, byte[] bytes) throws Exception {
    try {
      comparison.decode(bytes);
    } catch (DecodeException bothRefuse) {
      // The comparison has required the same refusal of both sides.
    } catch (AssertionError e) {
      assertWithMessage("%s: %s", comparison.input(), e.getMessage()).fail();
    }
  }
}
