package dev.rtpgen.processor;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/**
 * Empty files by which a later compilation finds every jar that holds schemas.
 *
 * <p>A processor cannot list the class path. It can only ask for a file by name, and gets the
 * first. So each build leaves one file for every prefix of a hash, and a search extends the
 * prefixes that exist, digit by digit, until it has each jar's own name.
 */
final class Beacons {
  /**
   * In a jar, javac sees only folders named like identifiers, which rules out META-INF. A keyword
   * passes, and yet is no package that two modules would be refused for sharing.
   */
  private static final String FOLDER = "import/rtpgen/";

  private static final int RADIX = 32;
  private static final int DIGITS = 4;

  private Beacons() {}

  /** The files to write beside these packed schemas. */
  static List<String> paths(Map<String, String> packed) {
    CRC32 hash = new CRC32();
    hash.update(new TreeMap<>(packed).toString().getBytes(StandardCharsets.UTF_8));
    List<String> paths = new ArrayList<>();
    StringBuilder name = new StringBuilder(FOLDER + "_");
    for (long rest = hash.getValue(); paths.size() < DIGITS; rest /= RADIX) {
      paths.add(name.append(Character.forDigit((int) (rest % RADIX), RADIX)).toString());
    }
    return paths;
  }

  /**
   * Removes an earlier build's, which would pile up, and could stand in front of a dependency's.
   */
  static void remove(Path output) throws IOException {
    if (Files.isDirectory(output.resolve(FOLDER))) {
      try (DirectoryStream<Path> beacons = Files.newDirectoryStream(output.resolve(FOLDER), "_*")) {
        for (Path beacon : beacons) {
          Files.delete(beacon);
        }
      }
    }
  }

  /** Every jar or folder with beacons, given a way to find the first that has a file. */
  static Set<Path> search(Function<String, Optional<Path>> holderOf) {
    List<String> prefixes = List.of(FOLDER + "_");
    Set<Path> holders = new LinkedHashSet<>();
    for (int length = 1; length <= DIGITS; length++) {
      List<String> longer = new ArrayList<>();
      for (String path : prefixes.stream().flatMap(p -> extensions(p).stream()).toList()) {
        Optional<Path> holder = holderOf.apply(path);
        if (holder.isPresent()) {
          longer.add(path);
          holders.add(holder.get());
        }
      }
      prefixes = longer;
    }
    return holders;
  }

  private static List<String> extensions(String prefix) {
    return IntStream.range(0, RADIX).mapToObj(d -> prefix + Character.forDigit(d, RADIX)).toList();
  }
}
