package dev.rtpgen.monitor.internal.ts;

import dev.rtpgen.formats.mpegts.PesHeaderView;
import dev.rtpgen.formats.mpegts.TsHeaderView;
import dev.rtpgen.formats.mpegts.TsPacketView;
import dev.rtpgen.monitor.internal.MonitorSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Counts the faults of RFC 6990, section 3, in a transport stream and for each of its PIDs. */
public final class TsAnalyser {
  public static final int PACKET_SIZE = 188;

  private static final int PIDS = 8192;
  private static final int PIDS_PER_PAGE = 64;

  private final TsHeaderView header = new TsHeaderView();
  private final TsPacketView packet = new TsPacketView();
  private final PesHeaderView pes = new PesHeaderView();
  private final PrivatePesView privatePes = new PrivatePesView();
  private final CRC32C crc = new CRC32C();
  private final TsCounts total = new TsCounts();
  private final TsClocks clocks;
  private final List<PidState> seen = new ArrayList<>();

  /** In pages, since a stream uses a handful of its PIDs. */
  private final @Nullable PidState[] @Nullable [] pages = new PidState[PIDS / PIDS_PER_PAGE][];

  private long badSyncBytesInARow;

  public TsAnalyser(MonitorSettings thresholds) {
    clocks = new TsClocks(thresholds, this::count);
  }

  /** Takes the whole packets in that part of the array. */
  public void packets(byte[] bytes, int offset, int size) {
    for (int at = offset; at + PACKET_SIZE <= offset + size; at += PACKET_SIZE) {
      packet(bytes, at);
    }
  }

  /** Packets are known to be missing here, so places in the stream no longer tell the time. */
  public void interrupt() {
    clocks.losePlace();
  }

  private void packet(byte[] bytes, int at) {
    header.wrap(bytes, at, PACKET_SIZE);
    total.packets++;
    if (!header.inSync()) {
      total.count(TsIndicator.SYNC_BYTE);
      if (++badSyncBytesInARow == 2) {
        total.count(TsIndicator.SYNC_LOSS);
      }
      passOverDamage();
      return;
    }
    badSyncBytesInARow = 0;
    if (header.transportError()) {
      total.count(TsIndicator.TRANSPORT);
      PidState pid = find(header.pid());
      if (pid != null) {
        pid.counts.count(TsIndicator.TRANSPORT);
      }
      passOverDamage();
      return;
    }
    PidState pid = pid(header.pid());
    pid.counts.packets++;
    if (header.isNull()) {
      clocks.sawStuffing();
    } else if (header.hasPayload() || header.hasAdaptation()) {
      read(pid, bytes, at);
    }
  }

  /** A damaged packet is one fault. If its header fits its PID's sequence, it causes no other. */
  private void passOverDamage() {
    PidState pid = find(header.pid());
    if (pid == null) {
      return;
    }
    pid.counts.packets++;
    int expected = pid.expected(header.hasPayload());
    if (header.continuityCounter() == expected) {
      pid.counter = expected;
      if (header.hasAdaptation()) {
        TsClocks.forget(pid.pcr);
      }
    }
  }

  private void read(PidState pid, byte[] bytes, int at) {
    boolean framed = packet.tryWrap(bytes, at, PACKET_SIZE);
    boolean adapted = framed && packet.adaptationPresent();
    boolean announced = adapted && packet.adaptation().discontinuity();
    crc.reset();
    if (framed) {
      crc.update(bytes, packet.payloadOffset(), packet.payloadSize());
    }
    if (!follow(pid, announced, crc.getValue())) {
      return;
    }
    if (announced) {
      clocks.announceDiscontinuity(pid);
    }
    if (adapted && packet.adaptation().pcrPresent()) {
      clocks.pcr(pid, packet.adaptation().pcr().ticks(), total.packets);
    }
    if (header.scrambling() != 0) {
      TsClocks.forget(pid.pts);
    } else if (framed
        && header.payloadStart()
        && pes.tryWrap(bytes, packet.payloadOffset(), packet.payloadSize())
        && pes.isPes()
        && pes.optionsPresent()
        && pes.options().ptsPresent()) {
      pid.isAudioOrVideo =
          pid.isAudioOrVideo
              || pes.isAudio()
              || pes.isVideo()
              || (privatePes.tryWrap(bytes, packet.payloadOffset(), packet.payloadSize())
                  && privatePes.isAudio());
      // Subtitles and data may pause for any time.
      if (pid.isAudioOrVideo) {
        clocks.pts(pid, pes.options().pts().ticks());
      }
    }
  }

  /** Checks the continuity counter, and answers false for a duplicate. */
  private boolean follow(PidState pid, boolean announced, long checksum) {
    int counter = header.continuityCounter();
    if (header.hasPayload() && counter == pid.counter && checksum == pid.checksum) {
      if (pid.wasDuplicated && !announced) {
        count(pid, TsIndicator.CONTINUITY);
      }
      pid.wasDuplicated = true;
      return false;
    }
    int expected = pid.expected(header.hasPayload());
    if (counter != expected && pid.counter >= 0 && !announced) {
      count(pid, TsIndicator.CONTINUITY);
      clocks.losePlace();
    }
    pid.counter = counter;
    if (header.hasPayload()) {
      pid.checksum = checksum;
      pid.wasDuplicated = false;
    }
    return true;
  }

  private void count(PidState pid, TsIndicator fault) {
    pid.counts.count(fault);
    total.count(fault);
  }

  private @Nullable PidState find(int number) {
    @Nullable PidState[] page = pages[number / PIDS_PER_PAGE];
    return page == null ? null : page[number % PIDS_PER_PAGE];
  }

  private PidState pid(int number) {
    PidState pid = find(number);
    if (pid == null) {
      @Nullable PidState[] page = pages[number / PIDS_PER_PAGE];
      page = page == null ? new PidState[PIDS_PER_PAGE] : page;
      pages[number / PIDS_PER_PAGE] = page;
      pid = new PidState(number);
      page[number % PIDS_PER_PAGE] = pid;
      seen.add(pid);
    }
    return pid;
  }

  /** Roughly the bytes of heap that it holds. */
  public long footprint() {
    return 2048 + 512L * seen.size();
  }

  public List<Integer> pids() {
    return seen.stream().map(pid -> pid.number).sorted().toList();
  }

  /** A copy of the counts so far. */
  public TsCounts total() {
    seen.forEach(clocks::checkSilence);
    return total.minus(TsCounts.NONE);
  }

  /** A copy of one PID's counts so far. */
  public TsCounts counts(int number) {
    PidState pid = number < 0 || number >= PIDS ? null : find(number);
    if (pid == null) {
      return TsCounts.NONE;
    }
    clocks.checkSilence(pid);
    return pid.counts.minus(TsCounts.NONE);
  }

  /** The continuity errors so far, without the cost of a copy. */
  public long continuityErrors() {
    return total.of(TsIndicator.CONTINUITY);
  }

  /** The time that has passed by the stream's own clock. */
  public long elapsedNanos() {
    return clocks.elapsedNanos();
  }
}
