package dev.rtpgen.cli.stream;

import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import dev.rtpgen.monitor.internal.ts.TsIndicator;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.Statistics;
import java.io.EOFException;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a stream ended: its summary, its JSON and the exit status.
 *
 * @param sdp the description that flags stood for
 */
record Outcome(
    Statistics counted,
    Optional<TsCounts> transportStream,
    List<String> keys,
    @Nullable String sdp,
    @Nullable IOException failure) {

  void print(List<Summary> directions, StatusLine status) {
    for (Summary direction : directions) {
      status.note(
          direction.closing(counted, direction == Summary.RECEIVED || directions.size() == 1));
    }
    if (!keys.isEmpty()) {
      status.note("  keys pressed: " + String.join(" ", keys));
    }
    transportStream.ifPresent(counts -> status.note("  transport stream: " + counts.summary()));
  }

  Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> json = byName(Counter.values(), counted::count);
    json.put("fates", byName(Fate.values(), counted::count));
    json.put("format", counted.formatCounts());
    json.put("jitter_ms", counted.jitterMillis());
    json.put("max_jitter_ms", counted.maxJitterMillis());
    json.put("round_trip_ms", counted.roundTrip().map(t -> t.toNanos() / 1e6).orElse(null));
    json.put("keys", keys);
    if (transportStream.isPresent()) {
      Map<String, @Nullable Object> counts =
          JsonOption.object("packets", transportStream.get().packets());
      counts.putAll(byName(TsIndicator.values(), transportStream.get()::of));
      json.put("transport_stream", counts);
    }
    json.put("sdp", sdp);
    return json;
  }

  private static <E extends Enum<E>> Map<String, @Nullable Object> byName(
      E[] kinds, ToLongFunction<E> count) {
    Map<String, @Nullable Object> counts = JsonOption.object();
    for (E kind : kinds) {
      counts.put(kind.name().toLowerCase(Locale.ROOT), count.applyAsLong(kind));
    }
    return counts;
  }

  /** Prints the failure too, since after Ctrl-C nothing runs once the command has returned. */
  int exitStatus(StatusLine status, @Nullable String sink) {
    if (failure != null) {
      status.error(String.valueOf(failure.getMessage()));
      for (Throwable also : failure.getSuppressed()) {
        status.error(String.valueOf(also.getMessage()));
      }
      boolean badInput =
          failure instanceof EOFException || failure instanceof StreamCorruptedException;
      return badInput ? ExitStatus.INVALID_INPUT : ExitStatus.CANNOT_RUN;
    }
    long dropped = counted.count(Counter.OVERRUN_BYTES);
    long heard = counted.count(Counter.PACKETS_RECEIVED) + counted.count(Counter.RTCP_RECEIVED);
    long unsupported = counted.count(Counter.UNSUPPORTED_FORMAT);
    if (dropped > 0) {
      status.error(dropped + " bytes were dropped, because " + sink + " was too slow");
      return ExitStatus.CANNOT_RUN;
    } else if (heard == 0 && counted.count(Counter.SRTP_REJECTED) > 0) {
      status.error("no packet was authentic; check that both ends have the same a=crypto lines");
      return ExitStatus.INVALID_INPUT;
    } else if (sink != null && unsupported > 0 && unsupported >= counted.count(Fate.DELIVERED)) {
      status.error(
          "nothing was written, because " + sink + " cannot take the format that was sent");
      return ExitStatus.INVALID_INPUT;
    }
    return ExitStatus.OK;
  }
}
