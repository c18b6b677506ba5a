package dev.rtpgen.probe;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Linux's count of the datagrams that it dropped at each socket. Other systems give none. */
final class HostDrops {
  // Columns of /proc/net/udp.
  private static final int LOCAL_ADDRESS = 1;
  private static final int INODE = 9;
  private static final int DROPS = 12;
  private static final Pattern SPACES = Pattern.compile(" +");

  private final Set<String> claimed = new HashSet<>();

  /** The inode of the socket that this process has just bound to the port. */
  @Nullable String claim(int port) {
    Set<String> own = new HashSet<>();
    try (DirectoryStream<Path> open = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
      open.forEach(descriptor -> own.add(target(descriptor)));
    } catch (IOException notLinux) {
      return null;
    }
    for (String[] row : rows()) {
      if (row[LOCAL_ADDRESS].endsWith(String.format(":%04X", port))
          && own.contains("socket:[" + row[INODE] + "]")
          && claimed.add(row[INODE])) {
        return row[INODE];
      }
    }
    return null;
  }

  private static String target(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).toString();
    } catch (IOException closedMeanwhile) {
      return "";
    }
  }

  /** The drops by inode. */
  Map<String, Long> read() {
    Map<String, Long> drops = new HashMap<>();
    rows().forEach(row -> drops.put(row[INODE], Long.parseLong(row[DROPS]) & 0xffff_ffffL));
    return drops;
  }

  private static List<String[]> rows() {
    List<String[]> rows = new ArrayList<>();
    for (String table : List.of("/proc/self/net/udp", "/proc/self/net/udp6")) {
      try {
        Files.readAllLines(Path.of(table)).stream()
            .skip(1)
            .map(line -> SPACES.split(line.strip()))
            .filter(row -> row.length > DROPS)
            .forEach(rows::add);
      } catch (IOException absent) {
        // The system is not Linux, or has no IPv6.
      }
    }
    return rows;
  }
}
