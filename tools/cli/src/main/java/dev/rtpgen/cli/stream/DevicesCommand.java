package dev.rtpgen.cli.stream;

import com.google.auto.service.AutoService;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.SchemaCommand;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.rtp.io.Device;
import dev.rtpgen.rtp.io.Devices;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code rtpgen devices}. */
@AutoService(Subcommand.class)
@Command(
    name = "devices",
    description = "List sound cards and serial ports, as --in and --out name them.")
public final class DevicesCommand extends SchemaCommand {

  @Override
  public Integer call() throws IOException {
    schemas.check();
    List<Device> devices = new ArrayList<>(Devices.sound());
    try {
      devices.addAll(Devices.serial());
    } catch (IOException e) {
      err().println("rtpgen: warning: " + e.getMessage());
    }
    if (json.enabled()) {
      printJson("devices", devices.stream().map(DevicesCommand::json).toList());
    } else {
      list("Sound inputs", Device.Kind.CAPTURE, devices);
      list("Sound outputs", Device.Kind.PLAYBACK, devices);
      list("Serial ports", Device.Kind.SERIAL, devices);
    }
    return ExitStatus.OK;
  }

  private void list(String title, Device.Kind kind, List<Device> devices) {
    List<Device> found = devices.stream().filter(device -> device.kind() == kind).toList();
    out().println(title + (found.isEmpty() ? ": none" : ":"));
    for (Device device : found) {
      out().println(TerminalText.safe("  '" + endpoint(device) + "'  " + device.description()));
    }
  }

  private static String endpoint(Device device) {
    return switch (device.kind()) {
      case CAPTURE -> "mic:" + device.name();
      case PLAYBACK -> "speaker:" + device.name();
      case SERIAL -> "serial:" + device.name();
    };
  }

  private static Object json(Device device) {
    String kind = device.kind().name().toLowerCase(Locale.ROOT);
    Map<String, @Nullable Object> fields = JsonOption.object("kind", kind, "name", device.name());
    fields.put("description", device.description());
    fields.put("endpoint", endpoint(device));
    return fields;
  }
}
