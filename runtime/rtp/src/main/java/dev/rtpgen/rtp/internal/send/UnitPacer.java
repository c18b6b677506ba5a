package dev.rtpgen.rtp.internal.send;

import dev.rtpgen.core.sdp.PacketSize;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.internal.loop.Timer;
import dev.rtpgen.rtp.internal.state.RtpTime;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.UnitTracker;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a source into payloads and sends each at its time. Times are worked out from the first
 * packet's and the ticks since, so errors do not add up.
 */
public final class UnitPacer implements Pacer {

  private static final int MAX_BURST = 16;

  private final UnitTracker tracking;
  private final SessionState session;
  private final RtpSender sender;
  private final Source source;
  private final Source feed;
  private final boolean polled;
  private final Units units;
  private final long packetNanos;
  private final long minSilence;
  private final ByteBuffer payload;
  private final Timer timer;

  private boolean started;
  private boolean finished;

  private long origin;
  private long ticks;
  private boolean marker;
  private long bytesRead;
  private long readAt;
  private boolean starved;
  private boolean paused;
  private boolean ended;
  private @Nullable IOException failure;

  public UnitPacer(SessionState session, RtpSender sender, Source source, long minSilence) {
    this.session = session;
    this.sender = sender;
    this.source = source;
    this.minSilence = minSilence;
    // The marker starts a talkspurt, which a source that never pauses has none of (RFC 3551, 4.1).
    marker = source.canFallSilent();
    units = sender.format.units().orElseThrow();
    PacketSize size = sender.packetSize(units);
    packetNanos = RtpTime.nanos(size.ticks(), units.clockRate());
    payload = ByteBuffer.allocate(size.bytes());
    tracking = session.newTracker(sender.format);
    timer = session.timer(this::run);
    Runnable resume = () -> session.guard(this::run);
    polled = !source.mayBlock() || !session.loop.isRealTime();
    feed = polled ? source : new ReadAhead(source, () -> session.loop.execute(resume));
  }

  @Override
  public void start() throws IOException {
    feed.start();
    timer.at(session.loop.now());
  }

  private void run() {
    for (int burst = 0; burst < MAX_BURST; burst++) {
      if (finished || !session.running || !step(session.loop.now())) {
        return;
      }
    }
    timer.at(session.loop.now());
  }

  /** Sends one packet and says so, or else arranges to be run again. */
  private boolean step(long now) {
    fill(now);
    int whole = payload.position() - payload.position() % units.bytes();
    if (whole == 0 && ended) {
      finish(now);
      return false;
    }
    if (!payload.hasRemaining() || (whole > 0 && ended)) {
      adjustSchedule(now);
    } else if (whole == 0 || !source.canFallSilent() || now < pauseTime()) {
      awaitBytes(now, whole);
      return false;
    } else if (paused || !started) {
      // A talkspurt shorter than a packet began when it was read, not now.
      adjustSchedule(readAt);
    }
    if (!source.isLive() && due() > now) {
      timer.at(due());
      return false;
    }
    send(whole, source.isLive() ? readAt : due());
    return true;
  }

  private void fill(long now) {
    try {
      while (payload.hasRemaining() && !ended) {
        int count = feed.read(payload);
        if (count == 0) {
          starved = true;
          return;
        }
        ended = count < 0;
        if (count > 0) {
          paused |= starved && started && source.canFallSilent() && now > pauseTime();
          starved = false;
          bytesRead += count;
          readAt = now;
        }
      }
    } catch (IOException e) {
      ended = true;
      failure = e;
    }
  }

  /** When a source that has given nothing more counts as paused. */
  private long pauseTime() {
    return readAt + packetNanos + minSilence;
  }

  private void awaitBytes(long now, int wholeBytes) {
    if (polled) {
      timer.at(now + Math.min(packetNanos, RtpTime.MILLI));
    } else if (wholeBytes > 0 && source.canFallSilent()) {
      // The end of a talkspurt must not wait for the next one.
      timer.at(pauseTime());
    }
  }

  private long due() {
    return origin + RtpTime.nanos(ticks, units.clockRate());
  }

  private void adjustSchedule(long now) {
    if (!started) {
      started = true;
      origin = now;
    }
    long late = now - due();
    long silentUnits = RtpTime.ticks(late, units.clockRate()) / units.ticks();
    if (paused && late > minSilence && silentUnits > 0) {
      long silence = silentUnits * units.ticks();
      ticks += silence;
      marker = true;
      session.count(Counter.SILENCES_SENT);
      tracking.gap(new Gap(Gap.Cause.SILENCE, silence, silentUnits * units.bytes()));
    } else if (late > (source.isLive() ? 0 : MAX_SKEW)) {
      origin += late;
    } else if (source.isLive() && late < -MAX_SKEW) {
      origin += late + MAX_SKEW;
    }
    paused = false;
  }

  private void send(int size, long mediaTime) {
    int end = payload.position();
    tracking.accept(payload.position(0).limit(size));
    sender.send(sender.format.payloadType(), payload, ticks, marker, mediaTime);
    payload.limit(end).position(size).compact();
    marker = false;
    ticks += units.ticksOf(size);
  }

  /** Waits out the last packet's time, so that a BYE does not overtake it. */
  private void finish(long now) {
    if (started && !source.isLive() && due() > now) {
      timer.at(due());
      return;
    }
    finished = true;
    int partial = payload.position();
    if (failure == null && partial > 0) {
      failure =
          new EOFException(
              String.format(
                  "%s ends inside a unit: %d of its %d bytes, from offset %d, were not sent",
                  source.name(), partial, units.bytes(), bytesRead - partial));
    }
    sender.finish(failure);
  }

  @Override
  public Map<String, Long> counts() {
    return tracking.counts();
  }

  @Override
  public void close() throws IOException {
    feed.close();
  }
}
