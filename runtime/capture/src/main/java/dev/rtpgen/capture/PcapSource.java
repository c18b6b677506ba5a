package dev.rtpgen.capture;

import dev.rtpgen.capture.internal.PcapHeaderView;
import dev.rtpgen.capture.internal.PcapRecordHeaderView;
import java.io.IOException;

/** The frames of a pcap file. */
final class PcapSource implements FileFormat {
  private static final int HEADER = PcapRecordHeaderView.WIRE_SIZE;

  private final InputWindow input;
  private final PcapRecordHeaderView header;
  private final int linkType;
  private final long nanosPerFraction;

  PcapSource(InputWindow input) throws IOException {
    this.input = input;
    input.require(PcapHeaderView.WIRE_SIZE);
    PcapHeaderView file =
        new PcapHeaderView().wrap(input.buffer(), input.offset(), PcapHeaderView.WIRE_SIZE);
    header = new PcapRecordHeaderView(file.little());
    linkType = (int) file.linkType();
    nanosPerFraction = file.nanoseconds() ? 1 : 1000;
    input.skip(PcapHeaderView.WIRE_SIZE);
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    if (!input.has(1)) {
      return false;
    }
    input.require(HEADER);
    header.wrap(input.buffer(), input.offset(), HEADER);
    int size = FileFormat.checkedSize(header.capturedLength(), input.position());
    long originalSize = header.originalLength();
    frame.timeNanos = header.seconds() * 1_000_000_000 + header.fraction() * nanosPerFraction;
    frame.linkType = linkType;
    input.require(HEADER + size);
    frame.hold(input.buffer(), input.offset() + HEADER, size, originalSize);
    input.skip(HEADER + size);
    return true;
  }
}
