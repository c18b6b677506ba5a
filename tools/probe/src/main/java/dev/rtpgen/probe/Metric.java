package dev.rtpgen.probe;

import java.util.Locale;

/** What the probe says of a stream. A name that ends in {@code _TOTAL} is a counter. */
public enum Metric {
  STREAM_UP("1 if the stream's packets are arriving, and else 0"),
  LAST_PACKET_TIMESTAMP_SECONDS("When the last packet arrived, since 1970"),
  SOURCES("SSRCs that are sending"),
  RECEIVED_BYTES_TOTAL("UDP payload of the received packets"),
  PACKETS_RECEIVED_TOTAL("RTP packets, duplicates included, or datagrams of bare MPEG-TS"),
  PACKETS_LOST_TOTAL(
      "RTP packets that did not arrive in time, those that this host dropped included"),
  PACKETS_HOST_DROPPED_TOTAL("Datagrams that this host dropped before the probe could read them"),
  PACKETS_DUPLICATED_TOTAL("RTP packets that had arrived before"),
  PACKETS_REORDERED_TOTAL("RTP packets that arrived after a later one"),
  PACKETS_IGNORED_TOTAL("Datagrams that belong to no measured source"),
  LOSS_PERIODS_TOTAL("Runs of consecutive lost packets"),
  SOURCE_RESTARTS_TOTAL("Moves of a source to other sequence numbers"),
  PAYLOAD_ERRORS_TOTAL("RTP payloads that break a rule of their format"),
  JITTER_SECONDS("Interarrival jitter by RFC 3550"),
  SPEECH_R_FACTOR("R factor of the last 10 to 20 seconds, estimated by the E-model"),
  SPEECH_MOS("Listening MOS of the last 10 to 20 seconds, estimated by the E-model"),
  AUDIO_LEAD_SECONDS("How far a sender's audio arrives ahead of its video; negative if behind"),
  VIDEO_FRAMES_TOTAL("H.264 frames that arrived, whole or in part"),
  VIDEO_FRAMES_DAMAGED_TOTAL("H.264 frames that were lost, whole or in part"),
  TS_PACKETS_TOTAL("Transport stream packets"),
  TS_SYNC_LOSSES_TOTAL("Runs of two or more transport stream packets without the sync byte"),
  TS_SYNC_BYTE_ERRORS_TOTAL("Transport stream packets without the sync byte"),
  TS_CONTINUITY_ERRORS_TOTAL("Continuity counters that do not follow the last one of their PID"),
  TS_TRANSPORT_ERRORS_TOTAL("Transport stream packets that are marked as damaged"),
  TS_PCR_ERRORS_TOTAL("Times that no PCR came for too long"),
  TS_PCR_REPETITION_ERRORS_TOTAL("Pairs of PCRs that are too far apart"),
  TS_PCR_DISCONTINUITY_ERRORS_TOTAL("PCR jumps without the discontinuity indicator"),
  TS_PCR_ACCURACY_ERRORS_TOTAL("PCRs that are off the line of a constant-rate stream"),
  TS_PTS_ERRORS_TOTAL("Times that audio or video had no PTS for too long");

  private final String help;

  Metric(String help) {
    this.help = help;
  }

  /** The key in JSON. Prometheus has {@code rtpgen_} before it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  String help() {
    return help;
  }

  boolean isCounter() {
    return name().endsWith("_TOTAL");
  }

  /** Whether it counts a fault of ETSI TR 101 290. */
  public boolean isTsFault() {
    return name().startsWith("TS_") && this != TS_PACKETS_TOTAL;
  }
}
