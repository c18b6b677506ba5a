package dev.rtpgen.formats.aptx;

import java.nio.ByteBuffer;

/**
 * Converts between sample blocks and one array of coded samples for each channel, in {@link
 * AptxChannel#order}. It allocates nothing once warm, and belongs to one thread.
 */
public final class AptxInterleaver {
  private final int channels;
  private final AptxPayloadView view;
  private final AptxPayloadWriter writer;

  /** For that many channels, of 16 or 24 bits. */
  public AptxInterleaver(int channels, int bitresolution) {
    this.channels = channels;
    view = new AptxPayloadView(channels, bitresolution);
    writer = new AptxPayloadWriter(channels, bitresolution);
  }

  /** For a stream with those parameters. */
  public AptxInterleaver(Aptx parameters) {
    this(parameters.channels(), parameters.bitresolution());
  }

  /**
   * Appends the first {@code blocks} samples of each channel to the target.
   *
   * @throws dev.rtpgen.core.EncodeException if a sample is too wide, or the target too short
   */
  public void interleave(int[][] samples, int blocks, ByteBuffer target) {
    requireRoom(samples, blocks);
    writer.clearBlocks();
    for (int block = 0; block < blocks; block++) {
      for (int[] channel : samples) {
        writer.addBlocks(channel[block]);
      }
    }
    writer.write(target);
  }

  /**
   * Fills each channel's array from what remains in the payload, whose position stays.
   *
   * @return how many samples each channel got
   * @throws dev.rtpgen.core.DecodeException if the payload is not whole sample blocks
   */
  public int split(ByteBuffer payload, int[][] samples) {
    int blocks = view.wrap(payload).blocksCount();
    requireRoom(samples, blocks);
    for (int channel = 0; channel < channels; channel++) {
      int[] own = samples[channel];
      for (int block = 0; block < blocks; block++) {
        own[block] = (int) view.blocks(block, channel);
      }
    }
    return blocks;
  }

  private void requireRoom(int[][] samples, int blocks) {
    if (samples.length != channels) {
      throw new IllegalArgumentException(samples.length + " arrays for " + channels + " channels");
    }
    for (int channel = 0; channel < channels; channel++) {
      if (samples[channel].length < blocks) {
        throw new IllegalArgumentException(
            "channel "
                + (channel + 1)
                + " holds "
                + samples[channel].length
                + " samples, not "
                + blocks);
      }
    }
  }
}
