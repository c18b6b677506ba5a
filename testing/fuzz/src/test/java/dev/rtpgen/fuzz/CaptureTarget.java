package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;

import dev.rtpgen.capture.CaptureException;
import dev.rtpgen.capture.CaptureReader;
import dev.rtpgen.capture.CapturedPacket;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** The readers of pcap and pcapng, plain or gzipped, with every layer below the payload. */
final class CaptureTarget implements Target {
  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>(Seeds.inRepository("samples", ".pcap", longestInput()));
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write(seeds.get(0));
    }
    seeds.add(zipped.toByteArray());
    seeds.addAll(Seeds.inCorpus("captures", "", longestInput()));
    seeds.addAll(Seeds.inCorpus("captures", "", 512));
    return seeds;
  }

  @Override
  public boolean run(byte[] input) throws IOException {
    boolean any = false;
    try (CaptureReader reader = CaptureReader.open(new ByteArrayInputStream(input))) {
      while (reader.next()) {
        CapturedPacket packet = reader.packet();
        int size = packet.payloadSize();
        check(size >= 0 && size <= packet.originalSize(), size, packet.originalSize());
        check(packet.payloadOffset() + size <= packet.buffer().length, packet.payloadOffset());
        check(!packet.flow().toString().isEmpty());
        any = true;
      }
      check(reader.warnings().stream().noneMatch(String::isEmpty));
    } catch (CaptureException e) {
      check(!e.getMessage().isEmpty());
    }
    return any;
  }

  /** The largest record, and the most fragments that are held. */
  @Override
  public long allowance(int inputSize) {
    return (4 << 20) + 2048L * inputSize;
  }
}
