package dev.rtpgen.cli.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.Outputs;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.schema.wireshark.Dissector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rtpgen wireshark}. */
@AutoService(Subcommand.class)
@Command(name = "wireshark", description = "Write a Wireshark dissector, as one Lua file.")
public final class WiresharkCommand extends BaseCommand {
  private static final Dissector.Rtcp RTCP =
      new Dissector.Rtcp(
          new TypeRef("dev.rtpgen.rtp", "RtcpPacket"), new TypeRef("dev.rtpgen.rtp", "XrBlock"));

  @Parameters(
      paramLabel = "SCHEMA",
      description = "A file, a folder or a jar. Without any, the built-in formats.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The Lua file; by default, standard output.")
  private @Nullable Path file;

  @Option(
      names = "--sdp",
      paramLabel = "FILE",
      description = "Set the preferences, payload types and extension ids from this SDP file.")
  private @Nullable Path sdp;

  @Mixin private SchemaOption schemas = new SchemaOption();
  @Mixin private JsonOption json = new JsonOption();

  /** For the service loader. */
  public WiresharkCommand() {}

  @Override
  public Integer call() throws IOException {
    Published published = Published.load(paths, schemas.files(), err());
    String script;
    try {
      script =
          Dissector.script(
              published.schema(),
              published.packages(),
              RTCP,
              media(),
              warning -> err().println(sdp + ": warning: " + warning));
    } catch (SdpException e) {
      throw CommandFailure.invalidInput(sdp + ": " + e.getMessage());
    } catch (IllegalArgumentException e) {
      throw CommandFailure.invalidInput(String.valueOf(e.getMessage()));
    }
    if (file != null) {
      write(file, script);
    }
    if (json.enabled()) {
      JsonOption.print(
          out(),
          document -> {
            document.writeStartObject();
            document.writeStringField("file", Objects.toString(file, null));
            document.writeStringField("script", file == null ? script : null);
            document.writeEndObject();
          });
    } else if (file == null) {
      out().print(script);
    }
    return ExitStatus.OK;
  }

  private List<MediaDescription> media() {
    if (sdp == null) {
      return List.of();
    }
    try {
      List<MediaDescription> media = SessionDescription.read(sdp).media();
      if (media.isEmpty()) {
        throw CommandFailure.invalidInput(sdp + " has no m= line, so it describes no stream");
      }
      return media;
    } catch (IOException e) {
      throw CommandFailure.cannotRead(sdp, e);
    }
  }

  private void write(Path target, String script) {
    if (target.toString().endsWith(".rtpdl")) {
      throw CommandFailure.usage(
          "--out names the Lua file to write, and " + target + " is a schema's name");
    }
    try (Outputs files = new Outputs(err())) {
      files.schemas(paths).schemas(schemas.files()).input("--sdp", sdp).output("--out", target);
      Outputs.write(target, script.getBytes(UTF_8));
    }
    if (!json.enabled() && Files.isRegularFile(target)) {
      out()
          .println(
              target
                  + ": copy it to Wireshark's personal Lua plugins folder, or run "
                  + Shell.command(List.of("tshark", "-X", "lua_script:" + target)));
    }
  }
}
