package dev.rtpgen.formats.internal;

import dev.rtpgen.formats.audio.G711PayloadView;
import dev.rtpgen.formats.audio.G711PayloadWriter;
import dev.rtpgen.formats.audio.L16PayloadView;
import dev.rtpgen.formats.audio.L16PayloadWriter;
import dev.rtpgen.formats.audio.L24PayloadView;
import dev.rtpgen.formats.audio.L24PayloadWriter;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/**
 * Reads and writes the payload of a format that codes each sample by itself, whatever its channel.
 * Samples have the full scale of an {@code int}.
 *
 * @param bytes of a coded sample
 * @param rawFormat ffmpeg's name for such samples
 * @param wrap takes a payload
 * @param sample gives the one at an index of that payload
 * @param add takes a sample to write
 * @param writer writes those that were added
 * @param clear forgets them
 */
record SampleCoder(
    int bytes,
    String rawFormat,
    Consumer<ByteBuffer> wrap,
    IntUnaryOperator sample,
    IntConsumer add,
    Consumer<ByteBuffer> writer,
    Runnable clear) {

  static SampleCoder muLaw() {
    return companded("mulaw", G711::fromMuLaw, G711::toMuLaw);
  }

  static SampleCoder aLaw() {
    return companded("alaw", G711::fromALaw, G711::toALaw);
  }

  private static SampleCoder companded(
      String rawFormat, IntUnaryOperator expand, IntUnaryOperator compress) {
    G711PayloadView view = new G711PayloadView(1);
    G711PayloadWriter writer = new G711PayloadWriter(1);
    return new SampleCoder(
        1,
        rawFormat,
        view::wrap,
        index -> expand.applyAsInt(view.samples(index, 0)) << Short.SIZE,
        sample -> writer.addSamples(compress.applyAsInt(sample >> Short.SIZE)),
        writer::write,
        writer::clearSamples);
  }

  static SampleCoder linear16() {
    L16PayloadView view = new L16PayloadView(1);
    L16PayloadWriter writer = new L16PayloadWriter(1);
    return new SampleCoder(
        2,
        "s16be",
        view::wrap,
        index -> view.samples(index, 0) << Short.SIZE,
        sample -> writer.addSamples(sample >> Short.SIZE),
        writer::write,
        writer::clearSamples);
  }

  static SampleCoder linear24() {
    L24PayloadView view = new L24PayloadView(1);
    L24PayloadWriter writer = new L24PayloadWriter(1);
    return new SampleCoder(
        3,
        "s24be",
        view::wrap,
        index -> view.samples(index, 0) << Byte.SIZE,
        sample -> writer.addSamples(sample >> Byte.SIZE),
        writer::write,
        writer::clearSamples);
  }

  /** Writes the samples that were added since the last call. */
  void write(ByteBuffer into) {
    writer.accept(into);
    clear.run();
  }
}
