package dev.rtpgen.rtp.session;

/** What became of an RTP packet that arrived. */
public enum Fate {
  /** It came in time, and goes to the sink in its turn. */
  DELIVERED,
  /** It had not come, but was rebuilt in time. If it comes after all, it gets another fate too. */
  RECOVERED,
  /** The receive stage used it up, as parity is. */
  CONSUMED,
  /** Its turn had passed. It is discarded, and does not count as lost. */
  LATE,
  /** It had come before. */
  DUPLICATE,
  /** Its sequence number is far from its source's, and no other followed it. */
  STRAY,
  /** Its source never sent two packets in sequence, nor a CNAME. */
  UNVALIDATED,
  /** Its source is valid, but another one has the sink. */
  OTHER_SOURCE,
  /** Its SSRC belongs to another address, or to this session. */
  COLLISION,
  /** Its payload type is not in the SDP. */
  FOREIGN_TYPE,
  /** Its payload is not a whole number of units. */
  BAD_PAYLOAD
}
