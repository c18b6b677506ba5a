package dev.rtpgen.cli;

import dev.rtpgen.capture.PcapWriter;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.core.sdp.spi.XrFormat;
import dev.rtpgen.rtp.RtpPacketWriter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Uses what commands commonly do, so that the launcher learns which classes to archive. */
final class Rehearsal {
  private static final String VIDEO =
      "m=video 5004 RTP/AVP 96\na=rtpmap:96 H264/90000\na=fmtp:96 packetization-mode=1\n";
  private static final byte[] IDR_SLICE = {0x65, (byte) 0x88, (byte) 0x84};

  private Rehearsal() {}

  /** Takes the sample capture, and a name for scratch files. */
  public static void main(String[] arguments) throws IOException {
    String capture = arguments[0];
    String scratch = arguments[1];
    Streams streams = Streams.ofProcess();
    Main.run(streams, "inspect", capture);
    Main.run(streams, "inspect", capture, "--packets");
    Main.run(streams, "extract", capture, "--ssrc", "0x7e72a001", "--out", scratch);
    extractVideo(streams, scratch);
    PayloadFormats formats = PayloadFormats.installed();
    for (PayloadFormat<?> format : formats.payloadFormats()) {
      int type = MediaFormat.FIRST_DYNAMIC_TYPE;
      formats.examine(MediaFormat.of(format.kinds().get(0), type, format.encoding(), 8000, 0, ""));
    }
    for (XrFormat<?> format : formats.xrFormats()) {
      format.match(format.name(), 0, 0);
    }
    formats.staticType(0).map(formats::payload).ifPresent(pcmu -> pcmu.newBody());
  }

  /** The sample capture has no video, and needs no SDP file. */
  private static void extractVideo(Streams streams, String scratch) throws IOException {
    String capture = scratch + ".pcap";
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5004);
    RtpPacketWriter rtp = new RtpPacketWriter().payloadType(96).marker(true).payload(IDR_SLICE);
    ByteBuffer datagram = ByteBuffer.allocate(rtp.wireSize());
    try (PcapWriter writer = PcapWriter.create(Path.of(capture))) {
      for (int i = 0; i < 3; i++) {
        rtp.sequenceNumber(i).timestamp(3600L * i).write(datagram.clear());
        writer.write(40_000_000L * i, address, address, datagram.flip());
      }
    }
    Path sdp = Files.writeString(Path.of(scratch + ".sdp"), VIDEO);
    Main.run(streams, "extract", capture, "--sdp", sdp.toString(), "--out", scratch + ".h264");
  }
}
