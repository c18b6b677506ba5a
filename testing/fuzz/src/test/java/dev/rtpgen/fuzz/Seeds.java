package dev.rtpgen.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads seeds from the repository and, if there is one, from the corpus. */
final class Seeds {
  private Seeds() {}

  /** The start of each file with that ending, in or below a folder of the repository. */
  static List<byte[]> inRepository(String folder, String ending, int bytes) throws IOException {
    return below(Repository.root().resolve(folder), ending, bytes);
  }

  static List<byte[]> inCorpus(String folder, String ending, int bytes) throws IOException {
    Optional<Path> path =
        Needs.corpusFolder().map(c -> c.resolve(folder)).filter(Files::isDirectory);
    return path.isEmpty() ? List.of() : below(path.get(), ending, bytes);
  }

  private static List<byte[]> below(Path folder, String ending, int bytes) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        if (file.toString().endsWith(ending)) {
          try (InputStream in = Files.newInputStream(file)) {
            seeds.add(in.readNBytes(bytes));
          }
        }
      }
    }
    return seeds;
  }

  /** The fenced blocks of the manual, the reference pages among them. */
  static List<String> manualBlocks() throws IOException {
    List<String> blocks = new ArrayList<>();
    for (byte[] page : inRepository("docs", ".md", Integer.MAX_VALUE)) {
      String[] parts = new String(page, UTF_8).split("```", -1);
      for (int i = 1; i < parts.length; i += 2) {
        blocks.add(parts[i].substring(parts[i].indexOf('\n') + 1));
      }
    }
    return blocks;
  }

  static byte[] join(byte[] head, byte[] tail) {
    byte[] both = Arrays.copyOf(head, head.length + tail.length);
    System.arraycopy(tail, 0, both, head.length, tail.length);
    return both;
  }
}
