package dev.rtpgen.rtp.session;

/** What a session counts, besides the {@link Fate} of each packet. */
public enum Counter {
  /** RTP packets sent, before any impairment. */
  PACKETS_SENT,
  /** Their payload bytes. */
  BYTES_SENT,
  /** Datagrams that the system refused to send. */
  SEND_ERRORS,
  /** Pauses of the source that were sent as silence. */
  SILENCES_SENT,
  /** Packets dropped on request. */
  IMPAIRED_DROPS,
  /** Packets duplicated on request. */
  IMPAIRED_DUPLICATES,
  /** Packets sent after their successor on request. */
  IMPAIRED_REORDERS,
  /** Packets delayed on request. */
  IMPAIRED_DELAYS,
  /** Packets of the sources that have had the sink, late ones and duplicates included. */
  PACKETS_RECEIVED,
  /** Expected minus received, as in RFC 3550, for those sources. Duplicates lower it. */
  LOST,
  /** Their sequence numbers that never arrived. */
  MISSING,
  /** Their packets that arrived after a later one, late ones included. */
  REORDERED,
  /** Packets whose turn in the jitter buffer has passed, and that never arrived. */
  LOST_BEFORE_REPAIR,
  /** Those of them that were not rebuilt in time. */
  LOST_AFTER_REPAIR,
  /** Packets sent in the repair stream, before any impairment. */
  REPAIR_PACKETS_SENT,
  /** Packets received in the repair stream. */
  REPAIR_PACKETS_RECEIVED,
  /** Redundancy and parity dropped: broken, far from the media, or from another source. */
  REPAIR_DROPPED,
  /** Payload bytes that left the jitter buffer. */
  BYTES_RECEIVED,
  /** Gaps in what the sink was given. */
  GAPS,
  /** The size of those gaps in bytes. */
  GAP_BYTES,
  /** Times that the sink went over to another source or sequence. */
  RESTARTS,
  /** Payload bytes dropped because the sink was too slow. */
  OVERRUN_BYTES,
  /** Payloads, sent or delivered all the same, that break a rule of their format. */
  INVALID_PAYLOADS,
  /** Datagrams that are neither RTP nor RTCP. */
  GARBAGE,
  /** RTCP datagrams sent. */
  RTCP_SENT,
  /** RTCP datagrams received. */
  RTCP_RECEIVED,
  /** RTCP packets and XR blocks dropped: broken, from the wrong address, or one member too many. */
  RTCP_DROPPED,
  /** Times that this session took a new SSRC because another had the same. */
  SSRC_CHANGES,
  /** Times that the sink went over to another payload format of the SDP. */
  FORMAT_SWITCHES,
  /** Packets in a format of the SDP that the sink cannot take. */
  UNSUPPORTED_FORMAT,

  /** Datagrams dropped because of {@code a=source-filter}, or because the stream is inactive. */
  EXCLUDED,
  /** Times that units were dropped or inserted to keep a playing sink's delay steady. */
  PLAYOUT_CORRECTIONS,
  /** The bytes, filler included, that those corrections dropped. */
  PLAYOUT_DROPPED_BYTES,
  /** The bytes of filler that they inserted. */
  PLAYOUT_INSERTED_BYTES,
  /** The ticks that resampling added or removed to follow the sink's clock. */
  PLAYOUT_RESAMPLED_TICKS,
  /** Times that the stream stopped for as long as {@code warnWhenStopped} says. */
  STREAM_STOPS,
  /** Frames sent. */
  FRAMES_SENT,
  /** Whole frames given to the sink. */
  FRAMES_RECEIVED,
  /** Frames that had a piece missing. */
  FRAMES_DAMAGED,
  /** Frames dropped because they were too large, or their pieces contradicted each other. */
  FRAMES_DROPPED,
  /** Whole frames left out while waiting for a key frame. */
  FRAMES_SKIPPED,
  /** SRTP and SRTCP packets dropped as forged, damaged, not encrypted, or wrongly keyed. */
  SRTP_REJECTED,
  /** SRTP and SRTCP packets dropped because they had come before, or are too old to tell. */
  SRTP_REPLAYED
}
