package dev.rtpgen.monitor.internal.sync;

import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.format.MediaKind;
import dev.rtpgen.rtp.RtcpCompoundView;
import dev.rtpgen.rtp.SdesChunkView;
import dev.rtpgen.rtp.SdesCnameView;
import dev.rtpgen.rtp.SenderReportView;
import dev.rtpgen.rtp.SourceDescriptionView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What RTCP has said of each SSRC, and so which streams belong together. Sessions on several
 * threads share it. It forgets the SSRC that was heard of longest ago rather than grow without end.
 */
public final class SenderClocks {
  private static final int MAX_PER_NAME = 256;
  private static final int MAX_TRACKS_PER_SENDER = 16;

  /** A sender report: one instant on the sender's wall clock and on its media clock. */
  record Mapping(long ntp, long timestamp) {}

  /**
   * One SSRC. But for the mapping and the CNAME, its fields are guarded by the {@link
   * SenderClocks}.
   */
  static final class Sender {
    volatile @Nullable Mapping mapping;
    volatile @Nullable String cname;
    private final List<TransitTime> tracks = new ArrayList<>(1);
    private long firstReportAt;
    private long namedAt;
  }

  /**
   * The streams that share a CNAME and a receiver, and ran at the same time.
   *
   * @param delayNanos from their first packet until each had a report and the name; -1 until then
   */
  public record Group(List<TransitTime> tracks, long delayNanos) {
    public Optional<TransitTime> first(Predicate<MediaKind> kind) {
      return tracks.stream().filter(track -> kind.test(track.content)).findFirst();
    }
  }

  // Kept apart, so that a flood of RTCP cannot push out the senders whose streams are measured.
  private final Map<Long, Sender> measured = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Long, Sender> others = new LinkedHashMap<>(16, 0.75f, true);
  private final int capacity;
  private final Map<String, Set<Sender>> byName = new HashMap<>();

  public SenderClocks() {
    this(20_000);
  }

  /** Remembers so many SSRCs whose streams are measured, and as many others. */
  public SenderClocks(int capacity) {
    this.capacity = capacity;
  }

  public void read(RtcpCompoundView compound, long arrivalNanos) {
    for (int i = 0; i < compound.packetsCount(); i++) {
      Object member = compound.packets(i).member();
      if (member instanceof SenderReportView report) {
        report(
            report.ssrc(),
            report.ntpSeconds(),
            report.ntpFraction(),
            report.rtpTimestamp(),
            arrivalNanos);
      } else if (member instanceof SourceDescriptionView description) {
        for (int chunk = 0; chunk < description.chunksCount(); chunk++) {
          read(description.chunks(chunk), arrivalNanos);
        }
      }
    }
  }

  private void read(SdesChunkView chunk, long arrivalNanos) {
    for (int i = 0; i < chunk.itemsCount(); i++) {
      if (chunk.items(i).member() instanceof SdesCnameView item) {
        name(chunk.ssrc(), item.text(), arrivalNanos);
      }
    }
  }

  public synchronized void report(
      long ssrc, long seconds, long fraction, long timestamp, long arrival) {
    // A sender with no wall clock may send zero (RFC 3550, section 6.4.1).
    if (seconds != 0 || fraction != 0) {
      Sender sender = sender(ssrc);
      sender.firstReportAt = sender.mapping == null ? arrival : sender.firstReportAt;
      sender.mapping = new Mapping(seconds * XrFields.WORD + fraction, timestamp);
    }
  }

  /** The NTP seconds with these low 24 bits that are nearest the last report's; -1 before one. */
  synchronized long wholeSeconds(long ssrc, int low) {
    Mapping last = sender(ssrc).mapping;
    long known = last == null ? 0 : last.ntp >>> Integer.SIZE;
    return last == null ? -1 : XrFields.word(known + (((low - (int) known) << 8) >> 8));
  }

  public synchronized void name(long ssrc, String cname, long arrival) {
    Sender sender = sender(ssrc);
    if (cname.isEmpty() || cname.equals(sender.cname)) {
      return;
    }
    unname(sender);
    sender.cname = cname;
    sender.namedAt = arrival;
    Set<Sender> named = byName.computeIfAbsent(cname, unused -> new LinkedHashSet<>(2));
    if (named.size() == MAX_PER_NAME) {
      named.remove(named.iterator().next());
    }
    named.add(sender);
  }

  private void unname(Sender sender) {
    Set<Sender> named = byName.get(sender.cname);
    if (named != null && named.remove(sender) && named.isEmpty()) {
      byName.remove(sender.cname);
    }
  }

  private Sender sender(long ssrc) {
    Sender known = measured.containsKey(ssrc) ? measured.get(ssrc) : others.get(ssrc);
    return known != null ? known : add(others, ssrc, new Sender());
  }

  private Sender add(Map<Long, Sender> table, long ssrc, Sender sender) {
    if (table.size() == capacity) {
      Iterator<Sender> oldest = table.values().iterator();
      unname(oldest.next());
      oldest.remove();
    }
    table.put(ssrc, sender);
    return sender;
  }

  public synchronized TransitTime track(long ssrc, Object receiver) {
    Sender sender = sender(ssrc);
    if (others.remove(ssrc) != null) {
      add(measured, ssrc, sender);
    }
    if (sender.tracks.size() == MAX_TRACKS_PER_SENDER) {
      sender.tracks.remove(0);
    }
    TransitTime track = new TransitTime(this, sender, receiver);
    sender.tracks.add(track);
    return track;
  }

  /** Null if the track's CNAME is unknown. */
  public synchronized @Nullable Group groupOf(TransitTime own) {
    List<TransitTime> tracks = new ArrayList<>();
    long start = Long.MAX_VALUE;
    long ready = Long.MIN_VALUE;
    boolean complete = true;
    for (Sender sender : byName.getOrDefault(own.sender.cname, Set.of())) {
      for (TransitTime track : sender.tracks) {
        boolean other = !sender.equals(own.sender) && track.accompanies(own);
        if (other || track.equals(own)) {
          tracks.add(track);
          complete &= sender.mapping != null;
          start = Math.min(start, Math.min(track.firstArrival, sender.namedAt));
          ready = Math.max(ready, Math.max(sender.firstReportAt, sender.namedAt));
        }
      }
    }
    return tracks.contains(own) ? new Group(tracks, complete ? ready - start : -1) : null;
  }
}
