package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Type;

/** Writes a checked draft. The array starts as zeros, so padding needs no writing. */
final class Emitter {
  private final byte[] bytes;

  private Emitter(long size) {
    bytes = new byte[(int) size];
  }

  static byte[] emit(Draft draft) {
    Emitter emitter = new Emitter(draft.sizeInBytes());
    emitter.writeAll(draft.fields, 0);
    return emitter.bytes;
  }

  static int firstByte(Entry element) {
    Emitter emitter = new Emitter(element.sizeInBytes());
    emitter.write(element, 0);
    return Byte.toUnsignedInt(emitter.bytes[0]);
  }

  private long writeAll(Iterable<Entry> entries, long start) {
    long at = start;
    for (Entry entry : entries) {
      if (entry.bits() > 0) {
        write(entry, at);
        at += entry.bits();
      }
    }
    return at;
  }

  private void write(Entry entry, long at) {
    Type type = entry.type;
    if (entry.nested != null) {
      writeAll(entry.nested.fields, at);
    } else if (type instanceof Type.ListOf list) {
      long end = writeAll(entry.elements, at);
      if (list.extent() instanceof Extent.Terminator terminator) {
        BitWire.put(bytes, end, 8, terminator.value());
      }
    } else if (type instanceof Type.VarInt varInt) {
      varInt.code().put(bytes, at, entry.number());
    } else if (type.isScalar()) {
      Scalars.write(bytes, at, (int) entry.bits(), type, entry.owner.evaluator, entry.number());
    } else if (!(type instanceof Type.Align)) {
      BitWire.insert(entry.content, 0, bytes, at, entry.bits());
    }
  }
}
