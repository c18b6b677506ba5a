package dev.rtpgen.cli.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.rtpgen.analysis.print.CompactValue;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.analysis.print.ValueJson;
import dev.rtpgen.cli.Catalogue;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Settings;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.XrBlockWriter;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionListener;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Prints the XR blocks that a session sends and receives. The session's thread only queues them, so
 * a slow reader cannot hold up the stream.
 */
final class XrLog implements SessionListener, Closeable {
  private static final int MAX_WAITING = 4096;

  private record Entry(boolean sent, long reporter, XrBlock block, long nanos) {}

  private final Queue<Entry> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
  private final AtomicLong dropped = new AtomicLong();
  private final Set<Value> unknownTypes = new HashSet<>();
  private final SchemaOption schemas;
  private final Map<String, Long> blockTypes;
  final Settings settings;
  private final StatusLine status;
  private @Nullable Writer jsonLines;
  private @Nullable Path file;
  private @Nullable Interpreter interpreter;
  private @Nullable RtpSession session;

  XrLog(SchemaOption schemas, Map<String, Long> blockTypes, StatusLine status) {
    this.schemas = schemas;
    this.blockTypes = blockTypes;
    this.status = status;
    settings = Settings.defaults().with(blockTypes);
  }

  /** Also writes JSON Lines to the end of that file, or for {@code -} to {@code out}. */
  void writeJsonTo(Path target, Writer out) {
    file = target.toString().equals("-") ? null : target;
    try {
      if (file == null) {
        jsonLines = out;
      } else if (Files.exists(target)) {
        openFile();
      } else if (!Files.isSymbolicLink(target)) {
        // This shows that it can be made, and leaves none if the session is then refused.
        Files.delete(Files.createFile(target));
      }
    } catch (IOException e) {
      throw CommandFailure.cannotWrite(target, e);
    }
  }

  /** Makes the file if it is new. It is for when the session has started. */
  void openFile() throws IOException {
    if (file != null && jsonLines == null) {
      jsonLines = Files.newBufferedWriter(file, UTF_8, CREATE, APPEND);
    }
  }

  @Override
  public void opened(RtpSession opened) {
    session = opened;
  }

  @Override
  public void extendedReport(long reporter, XrBlock block, long arrivalNanos) {
    add(new Entry(false, reporter, block, arrivalNanos));
  }

  void sent(List<XrBlock> blocks, long nanos) {
    long ssrc = session == null ? 0 : session.ssrc();
    blocks.forEach(block -> add(new Entry(true, ssrc, block, nanos)));
  }

  private void add(Entry entry) {
    if (!waiting.offer(entry)) {
      dropped.incrementAndGet();
    }
  }

  void flush() throws IOException {
    // Only those that wait now, or a flood would keep the command from ever ending.

    try {
      for (int left = waiting.size(); left > 0; left--) {
        Entry entry = waiting.remove();
        print(entry, value(entry.block));
      }
      if (jsonLines != null) {
        jsonLines.flush();
      }
    } catch (IOException e) {
      jsonLines = null;
      throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
    }
    long lost = dropped.getAndSet(0);
    if (lost > 0) {
      status.warn(Words.count(lost, "XR block") + " came too fast to be printed");
    }
  }

  private Value value(XrBlock block) {
    if (interpreter == null) {
      Catalogue catalogue = schemas.catalogue();
      String union = XrBlock.class.getName();
      interpreter = Interpreter.of(catalogue.schema(), catalogue.struct(union), blockTypes);
    }
    try {
      return interpreter.decode(new XrBlockWriter(settings).set(block).toByteArray()).value();
    } catch (DecodeException | EncodeException e) {
      return new Value.Fields(block.getClass().getSimpleName(), Map.of());
    }
  }

  private void print(Entry entry, Value value) throws IOException {
    boolean repeatsUnknown =
        value instanceof Value.Fields block
            && "Unknown".equals(block.member())
            && !unknownTypes.add(block.fields().getOrDefault("block_type", value));
    if (!repeatsUnknown) {
      String from =
          entry.sent ? "XR sent: " : String.format(Locale.ROOT, "XR from 0x%08x: ", entry.reporter);
      CompactValue.lines(from, value).forEach(line -> status.note(TerminalText.safe(line)));
    }
    if (jsonLines != null) {
      StringWriter line = new StringWriter();
      try (JsonGenerator json = new JsonFactory().createGenerator(line)) {
        json.setHighestNonEscapedChar('~');
        json.writeStartObject();
        json.writeStringField("time", Instant.ofEpochSecond(0, entry.nanos).toString());
        json.writeStringField("direction", entry.sent ? "sent" : "received");
        json.writeNumberField("reporter", entry.reporter);
        json.writeFieldName("block");
        ValueJson.write(json, value);
        json.writeEndObject();
      }
      jsonLines.write(line + "\n");
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null && jsonLines != null) {
      jsonLines.close();
    }
  }
}
