package dev.rtpgen.analysis.transport;

import dev.rtpgen.analysis.headers.ChannelDataHeaderView;
import dev.rtpgen.analysis.headers.StunAttributeHeaderView;
import dev.rtpgen.analysis.headers.StunHeaderView;
import dev.rtpgen.analysis.headers.XorAddressView;
import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.capture.Flow;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.function.BiConsumer;

/** Takes TURN's headers off relayed packets (RFC 8656), and notes whom a relay talks to. */
public final class Turn {
  private final ChannelDataHeaderView channel = new ChannelDataHeaderView();
  private final StunHeaderView stun = new StunHeaderView();
  private final StunAttributeHeaderView attribute = new StunAttributeHeaderView();
  private final XorAddressView address = new XorAddressView();
  private final BiConsumer<Flow, InetSocketAddress> peers;

  /** Tells {@code peers} of each peer that a flow to or from a TURN server names. */
  public Turn(BiConsumer<Flow, InetSocketAddress> peers) {
    this.peers = peers;
  }

  /**
   * Makes ChannelData, or a Send or Data indication, the packet that it carries.
   *
   * @return whether the datagram is now STUN and nothing more
   */
  public boolean open(Datagram datagram) {
    if (datagram.wrap(channel) && channel.isChannel()) {
      int length = datagram.originalSize() - channel.wireSize();
      if (length == channel.length() || length == channel.paddedLength()) {
        narrow(datagram, channel.wireSize(), channel.length());
      }
    } else if (isStun(datagram)) {
      readAttributes(datagram);
    } else {
      return false;
    }
    return isStun(datagram);
  }

  private boolean isStun(Datagram datagram) {
    return datagram.wrap(stun) && stun.isStun();
  }

  private void readAttributes(Datagram message) {
    int dataAt = -1;
    int dataLength = 0;
    int at = stun.wireSize();
    while (at < message.size()
        && attribute.tryWrap(message.buffer(), message.offset() + at, message.size() - at)) {
      at += attribute.wireSize();
      if (attribute.isData() && at + attribute.length() <= message.originalSize()) {
        dataAt = at;
        dataLength = attribute.length();
      } else if (attribute.isPeerAddress()
          && address.tryWrap(message.buffer(), message.offset() + at, message.size() - at)) {
        peers.accept(message.flow(), peer());
      }
      at += (int) attribute.paddedLength();
    }
    if (dataAt >= 0) {
      narrow(message, dataAt, dataLength);
    }
  }

  private InetSocketAddress peer() {
    ByteBuffer host = ByteBuffer.allocate(address.isIpv6() ? 16 : 4);
    host.putInt((int) (address.xoredFirst() ^ stun.cookie()));
    if (address.isIpv6()) {
      host.putInt((int) (address.xoredSecond() ^ stun.transactionHigh()));
      host.putLong(address.xoredRest() ^ stun.transactionLow());
    }
    try {
      return new InetSocketAddress(InetAddress.getByAddress(host.array()), (int) address.port());
    } catch (UnknownHostException e) {
      throw new AssertionError("an address of 4 or 16 bytes was refused", e);
    }
  }

  private static void narrow(Datagram datagram, int at, int length) {
    datagram.hold(
        datagram.buffer(), datagram.offset() + at, Math.min(length, datagram.size() - at), length);
    datagram.tunnel("TURN");
  }
}
