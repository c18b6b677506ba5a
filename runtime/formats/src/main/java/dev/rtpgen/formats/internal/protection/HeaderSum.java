package dev.rtpgen.formats.internal.protection;

import dev.rtpgen.formats.ulpfec.UlpFecPayloadView;
import dev.rtpgen.formats.ulpfec.UlpFecPayloadWriter;

/** The exclusive or of the header fields that parity protects (RFC 5109, section 8.1). */
final class HeaderSum {
  private boolean padding;
  private boolean extension;
  private int csrcCount;
  private boolean marker;
  private int payloadType;
  private long timestamp;

  /** Of all that follows the fixed header. */
  int length;

  HeaderSum clear() {
    add(this);
    return this;
  }

  void add(HeaderSum other) {
    padding ^= other.padding;
    extension ^= other.extension;
    csrcCount ^= other.csrcCount;
    marker ^= other.marker;
    payloadType ^= other.payloadType;
    timestamp ^= other.timestamp;
    length ^= other.length;
  }

  void add(FixedHeaderView header, int bodyBytes) {
    padding ^= header.hasPadding();
    extension ^= header.hasExtension();
    csrcCount ^= header.csrcCount();
    marker ^= header.marker();
    payloadType ^= header.payloadType();
    timestamp ^= header.timestamp();
    length ^= bodyBytes;
  }

  void add(UlpFecPayloadView parity) {
    padding ^= parity.paddingRecovery();
    extension ^= parity.extensionRecovery();
    csrcCount ^= parity.csrcCountRecovery();
    marker ^= parity.markerRecovery();
    payloadType ^= parity.payloadTypeRecovery();
    timestamp ^= parity.timestampRecovery();
    length ^= parity.lengthRecovery();
  }

  FixedHeaderWriter copyTo(FixedHeaderWriter header) {
    header.hasPadding(padding).hasExtension(extension).csrcCount(csrcCount);
    return header.marker(marker).payloadType(payloadType).timestamp(timestamp);
  }

  void copyTo(UlpFecPayloadWriter parity) {
    parity.paddingRecovery(padding).extensionRecovery(extension).csrcCountRecovery(csrcCount);
    parity.markerRecovery(marker).payloadTypeRecovery(payloadType);
    parity.timestampRecovery(timestamp).lengthRecovery(length);
  }
}
