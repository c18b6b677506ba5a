package dev.rtpgen.fuzz;

import dev.rtpgen.dsl.model.Example;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Struct;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A fuzzer's input as bytes for a struct: two bytes choose it, and two give each argument. */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
record Packet(Struct struct, Map<String, Long> arguments, byte[] bytes) {
  private static final List<Struct> STRUCTS = Shipped.SCHEMA.structs();

  /** What the lowest arguments stand for. */
  private static final long[] EXTREMES = {
    Long.MIN_VALUE, Long.MAX_VALUE, Integer.MIN_VALUE, Integer.MAX_VALUE, 1L << 32, 1L << 61
  };

  static Optional<Packet> of(byte[] input) {
    ByteBuffer rest = ByteBuffer.wrap(input);
    if (input.length < 2) {
      return Optional.empty();
    }
    Struct struct = STRUCTS.get(rest.getChar() % STRUCTS.size());
    if (rest.remaining() < 2 * struct.parameters().size()) {
      return Optional.empty();
    }
    Map<String, Long> arguments = new LinkedHashMap<>();
    for (Parameter parameter : struct.parameters()) {
      int value = rest.getShort();
      int rank = value - Short.MIN_VALUE;
      long number = rank < EXTREMES.length ? EXTREMES[rank] : value;
      arguments.put(parameter.name(), parameter.isBool() ? number & 1 : number);
    }
    byte[] bytes = Arrays.copyOfRange(input, rest.position(), input.length);
    return Optional.of(new Packet(struct, arguments, bytes));
  }

  /** Each struct with its examples and with zeros, and packets from the corpus. */
  static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Struct struct : STRUCTS) {
      seeds.add(input(struct, Map.of(), new byte[64]));
      for (Example example : struct.examples()) {
        byte[] bytes = example.bytes().toByteArray();
        seeds.add(input(struct, example.arguments(), bytes));
        if (struct.membership() != null) {
          Struct union = Shipped.SCHEMA.struct(struct.membership().union());
          seeds.add(input(union, example.arguments(), bytes));
        }
      }
      if (struct.name().name().matches("RtpPacket|RtcpCompound")) {
        for (byte[] bytes : Seeds.inCorpus("packets", ".bin", 512)) {
          seeds.add(input(struct, Map.of(), bytes));
        }
      }
    }
    return seeds;
  }

  static byte[] input(Struct struct, Map<String, Long> arguments, byte[] bytes) {
    ByteBuffer head = ByteBuffer.allocate(2 + 2 * struct.parameters().size());
    head.putShort((short) STRUCTS.indexOf(struct));
    for (Parameter parameter : struct.parameters()) {
      long usual = parameter.allowed().isEmpty() ? 1 : parameter.allowed().get(0).low();
      long fallback = parameter.defaultValue() == null ? usual : parameter.defaultValue();
      head.putShort(arguments.getOrDefault(parameter.name(), fallback).shortValue());
    }
    return Seeds.join(head.array(), bytes);
  }

  @Override
  public String toString() {
    return struct.name() + " " + arguments + " " + HexFormat.of().formatHex(bytes);
  }
}
