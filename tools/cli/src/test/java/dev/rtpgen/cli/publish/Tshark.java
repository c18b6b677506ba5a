package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.testing.Run;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Runs tshark with a generated dissector, and fails on any Lua error. */
record Tshark(Path script) {
  /**
   * What the generated protocols show of one packet.
   *
   * @param fields {@code filter=value}, in order; booleans are 0 and 1, and bytes plain hex
   * @param labels the text of each line of the tree
   * @param violations {@code severity: message}
   */
  record Packet(
      List<String> protocols, List<String> fields, List<String> labels, List<String> violations) {
    List<String> values(String filter) {
      return fields.stream()
          .filter(f -> f.startsWith(filter + "="))
          .map(f -> f.substring(filter.length() + 1))
          .toList();
    }
  }

  static Tshark generate(Path folder, String... schemas) throws IOException {
    Path script = Files.createTempFile(folder, "dissector", ".lua");
    Cli run =
        Cli.run(
            Stream.concat(Stream.of("wireshark", "--out", script.toString()), Stream.of(schemas))
                .toArray());
    assertWithMessage("%s", run.err()).that(run.status()).isEqualTo(0);
    return new Tshark(script);
  }

  String run(Path capture, List<String> options) {
    List<String> arguments =
        new ArrayList<>(List.of("-n", "-r", capture.toString(), "-X", "lua_script:" + script));
    arguments.addAll(options);
    Run run = run(arguments);
    assertThat(run.err()).doesNotContain("Lua");
    assertThat(run.out().lines().filter(line -> line.contains("Lua Error")).limit(3).toList())
        .isEmpty();
    return run.out();
  }

  List<Packet> read(Path capture, String... options) throws XMLStreamException {
    String pdml = run(capture, Stream.concat(Stream.of("-T", "pdml"), Stream.of(options)).toList());
    XMLStreamReader xml =
        XMLInputFactory.newFactory()
            .createXMLStreamReader(
                new StringReader(pdml.replaceAll("[\\p{Cntrl}\\x{fffe}\\x{ffff}]", " ")));
    List<Packet> packets = new ArrayList<>();
    boolean ours = false;
    while (xml.hasNext()) {
      String element = xml.next() == XMLStreamReader.START_ELEMENT ? xml.getLocalName() : "";
      if (element.equals("packet")) {
        packets.add(
            new Packet(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
      } else if (element.equals("proto")
          && !xml.getAttributeValue(null, "name").startsWith("_ws.")) {
        packets.get(packets.size() - 1).protocols.add(xml.getAttributeValue(null, "name"));
        ours = xml.getAttributeValue(null, "name").startsWith("rtpgen_");
      } else if (element.equals("field") && ours) {
        record(xml, packets.get(packets.size() - 1));
      }
    }
    return packets;
  }

  private static void record(XMLStreamReader field, Packet packet) {
    String name = field.getAttributeValue(null, "name");
    String value = field.getAttributeValue(null, "show");
    String label = field.getAttributeValue(null, "showname");
    if (name.matches("rtpgen_\\w+\\.expert\\.(error|warning)")) {
      packet.violations.add(name.substring(name.lastIndexOf('.') + 1) + ": " + label);
    } else if (name.startsWith("rtpgen_")) {
      boolean bytes = value.matches("\\p{XDigit}{2}(:\\p{XDigit}{2})+");
      packet.fields.add(
          name
              + "="
              + (bytes
                  ? value.replace(":", "")
                  : value.replaceAll("^True$", "1").replaceAll("^False$", "0")));
    }
    packet.labels.add(label == null ? value : label);
  }

  /** RTPGEN_TSHARK names another tshark, such as the one that scripts/tshark-lua54 unpacks. */
  private Run run(List<String> arguments) {
    String other = System.getenv("RTPGEN_TSHARK");
    if (other == null) {
      return Run.peer("tshark", arguments.toArray(String[]::new));
    }
    // That one may run as another user, who must be able to read the scripts and captures.
    File folder = script.getParent().toFile();
    folder.setExecutable(true, false);
    Stream.of(folder.listFiles()).forEach(file -> file.setReadable(true, false));
    Run run =
        Run.of(new ProcessBuilder(Stream.concat(Stream.of(other), arguments.stream()).toList()));
    assertWithMessage("%s", run.err()).that(run.status()).isEqualTo(0);
    return run;
  }
}
