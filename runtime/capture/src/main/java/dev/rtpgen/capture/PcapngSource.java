package dev.rtpgen.capture;

import dev.rtpgen.capture.internal.BlockFooterView;
import dev.rtpgen.capture.internal.BlockHeaderView;
import dev.rtpgen.capture.internal.SectionHeaderView;
import dev.rtpgen.capture.internal.SectionStartView;
import dev.rtpgen.capture.internal.SimplePacketView;
import dev.rtpgen.capture.internal.TimedPacketView;
import dev.rtpgen.core.DecodeException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The frames of a pcapng file. */
final class PcapngSource implements FileFormat {
  private static final long SECTION = 0x0a0d0d0a;
  private static final long INTERFACE = 1;
  private static final long OBSOLETE_PACKET = 2;
  private static final long SIMPLE_PACKET = 3;
  private static final long ENHANCED_PACKET = 6;
  private static final int HEADER = BlockHeaderView.WIRE_SIZE;
  private static final int FOOTER = BlockFooterView.WIRE_SIZE;

  private final InputWindow input;
  private final SectionStartView start = new SectionStartView();
  private Section section = new Section(false);
  private long blockPosition;

  /** Each section has its own byte order and its own interfaces. */
  private static final class Section {
    final boolean little;
    final BlockHeaderView header;
    final BlockFooterView footer;
    final TimedPacketView enhanced;
    final TimedPacketView obsolete;
    final SimplePacketView simple;
    final List<PcapngInterface> interfaces = new ArrayList<>();

    Section(boolean little) {
      this.little = little;
      header = new BlockHeaderView(little);
      footer = new BlockFooterView(little);
      enhanced = new TimedPacketView(little, false);
      obsolete = new TimedPacketView(little, true);
      simple = new SimplePacketView(little);
    }
  }

  PcapngSource(InputWindow input) {
    this.input = input;
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    try {
      while (input.has(1)) {
        if (readBlock(frame)) {
          return true;
        }
      }
      return false;
    } catch (DecodeException e) {
      throw damaged("a block is too short for its contents (" + e.getMessage() + ")");
    }
  }

  /** Reads one block, and answers whether it held a frame. */
  private boolean readBlock(Frame frame) throws IOException {
    blockPosition = input.position();
    input.require(SectionStartView.WIRE_SIZE);
    if (start.wrap(input.buffer(), input.offset(), SectionStartView.WIRE_SIZE).isSection()) {
      if (!start.hasByteOrder()) {
        throw damaged("a section has no byte-order mark");
      }
      section = new Section(start.little());
    }
    BlockHeaderView header = section.header.wrap(input.buffer(), input.offset(), HEADER);
    long type = header.blockType();
    long length = header.totalLength();
    if (!header.isWellSized()) {
      throw damaged("a block cannot be " + length + " bytes long");
    }
    boolean isFrame = type == ENHANCED_PACKET || type == SIMPLE_PACKET || type == OBSOLETE_PACKET;
    if (!isFrame && type != SECTION && type != INTERFACE) {
      input.skip(length - FOOTER);
      input.require(FOOTER);
      checkFooter(input.offset(), length);
      input.skip(FOOTER);
      return false;
    }
    int size = FileFormat.checkedSize(length, blockPosition);
    input.require(size);
    checkFooter(input.offset() + size - FOOTER, length);
    readBody(type, input.offset() + HEADER, size - HEADER - FOOTER, frame);
    input.skip(size);
    return isFrame;
  }

  private void readBody(long type, int offset, int size, Frame frame) throws CaptureException {
    byte[] bytes = input.buffer();
    if (type == SECTION) {
      int version = new SectionHeaderView(section.little).wrap(bytes, offset, size).majorVersion();
      if (version != 1) {
        throw damaged("a section has version " + version + ", and only version 1 is known");
      }
    } else if (type == INTERFACE) {
      if (section.interfaces.size() == CaptureReader.MAX_INTERFACES) {
        throw damaged("the limit of " + CaptureReader.MAX_INTERFACES + " interfaces is passed");
      }
      section.interfaces.add(
          PcapngInterface.read(bytes, offset, size, section.little, blockPosition));
    } else if (type == SIMPLE_PACKET) {
      readSimple(section.simple.wrap(bytes, offset, size), frame);
    } else {
      TimedPacketView packet = type == ENHANCED_PACKET ? section.enhanced : section.obsolete;
      PcapngInterface from = described(packet.wrap(bytes, offset, size).interfaceId());
      frame.linkType = from.linkType();
      frame.timeNanos = from.nanos(packet.ticks());
      frame.hold(bytes, packet.dataOffset(), packet.dataSize(), packet.originalLength());
    }
  }

  /** Such a block has no time, so the frame keeps that of the one before. */
  private void readSimple(SimplePacketView packet, Frame frame) throws CaptureException {
    PcapngInterface from = described(0);
    long size = Math.min(packet.dataSize(), packet.originalLength());
    if (from.snapLength() > 0) {
      size = Math.min(size, from.snapLength());
    }
    frame.linkType = from.linkType();
    frame.hold(input.buffer(), packet.dataOffset(), (int) size, packet.originalLength());
  }

  private PcapngInterface described(long id) throws CaptureException {
    if (id >= section.interfaces.size()) {
      throw damaged("a packet names interface " + id + ", which is not described");
    }
    return section.interfaces.get((int) id);
  }

  private void checkFooter(int offset, long length) throws CaptureException {
    long repeated = section.footer.wrap(input.buffer(), offset, FOOTER).totalLength();
    if (repeated != length) {
      throw damaged("a block begins with length " + length + " but ends with " + repeated);
    }
  }

  private CaptureException damaged(String fault) {
    return CaptureException.at(blockPosition, fault);
  }
}
