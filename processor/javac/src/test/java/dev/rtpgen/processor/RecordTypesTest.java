package dev.rtpgen.processor;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected bytes were worked out from the declarations, not by the codecs. */
class RecordTypesTest {
  @TempDir Path root;

  @Test
  void everyKindOfComponent() throws Exception {
    new DiskProject(root)
        .java(
            "demo.All",
            """
            public class All {
              private All() {}
              @Layout public record Numbers(byte a, short b, int c, long d, BigInteger e,
                  @Bits(8) long f, @Bits(8) BigInteger g, @Bits(40) BigInteger h, @Bits(8) Short i,
                  @Bits(value = 16, littleEndian = true) int j, @Bits(7) byte k, Boolean l) {}
              @Layout record Absent(boolean on, @Before(reserved = 7, otherwise = Otherwise.ERROR)
                  @Bits(8) @Field(unavailable = "255") Optional<Short> a,
                  @Bits(8) @Field(meaningfulIf = "on", ifNotZero = Otherwise.WARNING) OptionalLong b,
                  @Bits(8) @Field(in = "1..9", outside = Otherwise.IGNORE) Integer c,
                  @Field(when = "on", length = "1") Optional<byte[]> d,
                  @Bits(8) @Field(when = "on", length = "2") List<Short> e,
                  @Field(optional = true) Optional<Little> f) {}
              @Layout(littleEndian = true) record Little(short value) {}
              @Layout @After(align = 4) record Strings(@Field(length = "2") String name,
                  @Bits(12) @After(reserved = 4, is = "0xf") byte[] bits,
                  @Bits(8) @Field(length = "until 0x00") List<Long> ids) {}
              @Layout(parameters = "sampleBits: int in 8, 16", lets = "rowCount = count(rows)")
              record Rows(@Field(type = "uint(sampleBits)[2][..]") List<List<Integer>> rows) {}
              @Layout record Holder(@Bits(8) int width, @Field(arguments = "width", within = "2") Rows rows) {}
              @Layout(packed = true) record Golomb(@Field(type = "ue") long a, @Field(type = "se") long b) {}
              @Layout record Link(boolean more, @Bits(7) @Spec("RFC 1") @Field(in = "1..9") int id) {}
              @Layout @Before(flag = "padded", is = "present(padding)") @Before(reserved = 7)
              record Chain(@Field(length = "8") List<Boolean> marks,
                  @Before(name = "magic", bits = 8, is = "7", when = "padded") @Before(reserved = 8, when = "!padded")
                  @Field(length = "until !it.more") List<Link> links,
                  @Field(type = "trailer", when = "padded") Optional<Bytes> padding) {}
              @Layout @Name("Odd") record Names(byte wireSize, byte value, byte rawRTPData, byte it) {}
              @Layout @Before(name = "magic", bits = 8, is = "0xAB") record Empty() {}
            }
            """)
        .check(
            "demo",
            """
            byte[] numbers = hex("ff fffe fffffffd fffffffffffffffc ffffffffffffffff 80 81 0100000000 82 0102 ff");
            BigInteger max = new BigInteger("18446744073709551615");
            All.Numbers n = new All.Numbers((byte) -1, (short) -2, -3, -4, max, 128, BigInteger.valueOf(129),
                BigInteger.valueOf(1L << 32), (short) 130, 0x0201, (byte) 127, true);
            same(NumbersCodec.decode(numbers), n);
            same(NumbersCodec.encode(n), numbers);
            same(thrown(() -> NumbersCodec.encode(new All.Numbers(n.a(), n.b(), 0, 0, max, 1L << 32, n.g(), n.h(), n.i(), 0, n.k(), true))),
                "EncodeException: f: 4294967296 does not fit in the field");
            same(thrown(() -> NumbersCodec.encode(new All.Numbers(n.a(), n.b(), 0, 0, max, 0, n.g(), max, n.i(), 0, n.k(), true))),
                "EncodeException: h: 18446744073709551615 does not fit in the field");
            same(thrown(() -> NumbersCodec.encode(new All.Numbers(n.a(), n.b(), 0, 0, max, 0, n.g(), n.h(), null, 0, n.k(), true))),
                "EncodeException: i: it is null, but needs a value");

            All.Absent none = new All.Absent(false, Optional.empty(), OptionalLong.empty(), null, Optional.empty(), null, Optional.empty());
            same(AbsentCodec.decode(hex("00 ff 07 0a")), none);
            same(AbsentCodec.validate(hex("01 ff 07 01")).stream().map(Violation::severity).toList(), List.of(Severity.ERROR, Severity.WARNING));
            byte[] full = hex("80 c8 07 09 aa 01fe 3412");
            All.Absent all = AbsentCodec.decode(full);
            same(List.of(all.a().get(), all.b().getAsLong(), all.c(), all.d().get()[0], all.e(), all.f().get().value()),
                List.of((short) 200, 7L, 9, (byte) 0xaa, List.of((short) 1, (short) 254), (short) 0x1234));
            same(AbsentCodec.encode(all), full);

            byte[] strings = hex("c3a9 abcf 0102 00 00");
            same(StringsCodec.encode(new All.Strings("\\u00e9", hex("abc0"), List.of(1L, 2L))), strings);
            same(StringsCodec.decode(strings).bits(), hex("abc0"));
            same(StringsCodec.decode(strings).ids(), List.of(1L, 2L));
            same(thrown(() -> StringsCodec.encode(new All.Strings("ab", hex("abc0"), Arrays.asList(1L, null)))),
                "EncodeException: ids[1]: it is null, but needs a value");

            All.Rows rows = new All.Rows(List.of(List.of(1, 65535)));
            same(RowsCodec.decode(hex("0001 ffff"), 16), rows);
            same(RowsCodec.encode(rows, 16), hex("0001 ffff"));
            same(new RowsView(8).wrap(hex("0001 ffff")).rowCount(), 2L);
            same(HolderCodec.decode(hex("08 0102")).rows().rows(), List.of(List.of(1, 2)));
            All.Chain chain = new All.Chain(List.of(false, true, false, false, false, false, false, false),
                List.of(new All.Link(true, 1), new All.Link(false, 2)), Optional.of(Bytes.fromHex("0002")));
            same(ChainCodec.decode(hex("80 40 07 8102 0002")), chain);
            same(ChainCodec.encode(chain), hex("80 40 07 8102 0002"));
            same(LinkCodec.validate(hex("00")).get(0).spec(), "RFC 1");
            same(GolombCodec.encode(new All.Golomb(3, -1)), hex("23"));
            same(OddCodec.decode(hex("01020304")), new All.Names((byte) 1, (byte) 2, (byte) 3, (byte) 4));
            same(new OddView().wrap(hex("01020304")).rawRtpData(), 3);
            same(EmptyCodec.encode(new All.Empty()), hex("ab"));
            assert java.lang.reflect.Modifier.isPublic(NumbersView.class.getModifiers());
            assert !java.lang.reflect.Modifier.isPublic(AbsentView.class.getModifiers());
            """);
  }

  @Test
  void enumsConstructorsAndSchemasThatUseRecordsThatUseSchemas() throws Exception {
    new DiskProject(root)
        .schema(
            "demo",
            """
            union Item { kind: u8; length: u8 = size - 2; data: bytes[..]; }
            struct Items { first: Outer; items: Item[..]; }
            struct Inner { mode: Mode; }
            enum Open: u8 { one = 1; }
            """)
        .java(
            "demo.Types",
            """
            class Types {
              @Bits(8) enum Mode { @Code(5) FIVE, SIX, @Unrecognized OTHER, lower }
              @Bits(32) enum Wide { @Code(0xffffffffL) LAST, @Unrecognized OTHER }
              @Layout record Outer(Inner inner, Open open) {}
              @Layout record Modes(Wide wide, List<Mode> modes) {}
              @Layout(selector = "kind in 1..2")
              record Even(@Before(name = "length", bits = 8, is = "size - 2") byte value, int kind) implements Item {
                Even { if (value % 2 != 0) throw new IllegalArgumentException("odd"); }
              }
            }
            """)
        .check(
            "demo",
            """
            Types.Modes modes = ModesCodec.decode(hex("ffffffff 05060708"));
            same(modes, new Types.Modes(Types.Wide.LAST, List.of(Types.Mode.FIVE, Types.Mode.SIX, Types.Mode.lower, Types.Mode.OTHER)));
            same(new ModesView().wrap(hex("ffffffff 08")).modesCode(0), 8);
            same(thrown(() -> ModesCodec.encode(modes)), "EncodeException: modes: OTHER stands for any unknown number, so it cannot be written");
            same(ModesCodec.encode(new Types.Modes(Types.Wide.LAST, List.of(Types.Mode.SIX))), hex("ffffffff 06"));

            byte[] bytes = hex("0609 020104 010103");
            Items items = Items.decode(bytes);
            same(items, new Items(new Types.Outer(new Inner(Types.Mode.SIX), Open.of(9)),
                List.of(new Types.Even((byte) 4, 2), new Item.Unknown(1, Bytes.fromHex("03")))));
            same(items.encode(), bytes);
            same(Items.validate(bytes), List.of(new Violation(Severity.ERROR, "items[1]", 5, "the constructor of Even refuses the value: odd", "")));
            same(thrown(() -> EvenCodec.decode(hex("010103"))), "DecodeException: Even at byte 0: the constructor of Even refuses the value: odd");
            """);
  }

  @Test
  void everyKindOfParameter() throws Exception {
    new DiskProject(root)
        .java(
            "demo.Video",
            """
            @Encoding(value = "audio/x-tones", rate = "8000", keyless = true, auxiliary = true, dropUnknown = true, answer = Answer.OWN)
            record Tones(@Param(syntax = "ranges", orElse = "0-2", answer = Answer.INTERSECTION) List<Integer> tones) {}
            @Encoding(value = "video/x-demo", rate = "90000", types = "77", maxptime = 40, ptimeStep = 20)
            @Require(value = "!present(size) || size.width < 100 || mode == HALF_RATE", message = "{size.width} is wide", warning = true)
            @Require(value = "any(i in events: events[i] == level) || level == 0", message = "no such event")
            record Video(
                List<String> unknown,
                @Param(orElse = "half-rate") Mode mode,
                @org.jspecify.annotations.Nullable Mode other,
                Optional<Size> size,
                @Param(syntax = "hexint(2)", orElse = "00", answer = Answer.MINIMUM) short level,
                @Param(syntax = "ranges", in = "0..99", optional = true) List<Byte> events,
                @Param(syntax = "base64", separator = ":", optional = true) List<byte[]> sets,
                @Name("rate") Long bitRate,
                @Param(in = "-3..3", tolerant = true) OptionalLong shift,
                @Param(syntax = "flag bare") boolean fast,
                Optional<BigDecimal> fps,
                @Param(optional = true) String label) {
              Video { if ("bad".equals(label)) throw new IllegalStateException("bad label"); }
              enum Mode { HALF_RATE, @Name("Full 1") full; @Override public String toString() { return "?"; } }
              @Group("\\\\[<width>x<height>\\\\][/<frameRate>]")
              record Size(short width, int height, OptionalInt frameRate) {
                Size { if (height == 0) throw new IllegalArgumentException("flat"); }
              }
            }
            """)
        .check(
            "demo",
            """
            same(TonesFormat.INSTANCE.answer(TonesFormat.INSTANCE.parse(8000, 1, ""), new Tones(List.of(2, 3))).get(), new Tones(List.of(2)));
            same(TonesFormat.INSTANCE.format(new Tones(List.of(4, 5, 6))), "4-6");
            VideoFormat format = VideoFormat.INSTANCE;
            String text = "mode=Full 1; other=half-rate; size=[64x48]/25; level=0a; events=9-11; sets=AQ==:Ag==; rate=5000000000;"
                + " shift=-2; fast; fps=12.5; label=x; extra=1";
            Video v = format.parse(90000, 1, text);
            same(List.of(v.mode(), v.other(), v.size().get(), v.level(), v.events(), v.sets().get(1)[0], v.bitRate(), v.shift(), v.fast(), v.unknown()),
                List.of(Video.Mode.full, Video.Mode.HALF_RATE, new Video.Size((short) 64, 48, OptionalInt.of(25)), (short) 10,
                    List.of((byte) 9, (byte) 10, (byte) 11), (byte) 2, 5000000000L, OptionalLong.of(-2), true, List.of("extra=1")));
            same(format.format(v), text);
            Video least = format.parse(90000, 1, "");
            same(least, new Video(List.of(), Video.Mode.HALF_RATE, null, Optional.empty(), (short) 0, List.of(), List.of(), null,
                OptionalLong.empty(), false, Optional.empty(), null));
            same(format.answer(format.parse(90000, 1, "level=02; events=2"), format.parse(90000, 1, "events=2")).get().level(), (short) 0);
            same(format.validate(format.parse(90000, 1, "mode=full 1; size=[200x1]")).size(), 1);
            for (String[] bad : new String[][] {{"label=bad", "bad label"}, {"size=[1x0]", "flat"}, {"size=[32768x1]", "32767"}, {"level=01", "no such event"}}) {
              String thrown = thrown(() -> format.parse(90000, 1, bad[0]));
              assert thrown.startsWith("SdpException") && thrown.contains(bad[1]) : thrown;
            }
            same(PayloadFormats.installed().staticType(77).get().encoding(), "x-demo");
            """);
  }
}
