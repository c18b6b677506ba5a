package dev.rtpgen.dsl.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.dsl.PackedSchemas;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Lists what generated code depends on, by content: file times hide an older file or jar. */
final class Inputs {
  private static final String RESOURCE = "resource ";

  /** Imported schemas, and rtpgen itself where it is on the class path. */
  private static final List<String> LIBRARY_FOLDERS =
      List.of(
          PackedSchemas.ROOT,
          "dev/rtpgen/core/",
          "dev/rtpgen/dsl/",
          "dev/rtpgen/generator/",
          "dev/rtpgen/processor/");

  private static final Pattern USES_ANNOTATIONS =
      Pattern.compile("dev[.]rtpgen[.]core[.](annotation|Schemas|[*])");

  private Inputs() {}

  /** A line for each schema, and for each Java file that can declare or name one. */
  static List<String> ofSources(List<Path> roots) throws IOException {
    List<String> lines = new ArrayList<>();
    StringBuilder packageInfos = new StringBuilder();
    for (Path root : roots) {
      for (Path file : filesBelow(root)) {
        if (isJava(file)) {
          byte[] content = Files.readAllBytes(file);
          if (USES_ANNOTATIONS.matcher(new String(content, ISO_8859_1)).find()) {
            lines.add("java " + digest(content) + " " + name(root, file));
            if (file.endsWith("package-info.java")) {
              packageInfos.append(new String(content, UTF_8));
            }
          }
        }
      }
    }
    for (Path root : roots) {
      for (Path file : filesBelow(root)) {
        // @Schemas can name a file with any extension.
        boolean named = packageInfos.indexOf(file.getFileName() + "\"") >= 0;
        if (named || file.toString().endsWith(".rtpdl")) {
          lines.add(RESOURCE + digest(Files.readAllBytes(file)) + " " + name(root, file));
        }
      }
    }
    return lines;
  }

  /** The paths, below their root, of the schemas among some lines of {@link #ofSources}. */
  static List<String> resourcesIn(List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(RESOURCE))
        .map(line -> line.substring(line.indexOf(' ', RESOURCE.length()) + 1))
        .toList();
  }

  /** One line for all that matters on a class path. A folder and its jar give the same. */
  static String ofClassPath(List<Path> classPath) throws IOException {
    List<String> entries = new ArrayList<>();
    for (Path element : classPath) {
      entries.addAll(
          (Files.isRegularFile(element) ? inJar(element) : inFolder(element))
              .stream().sorted().toList());
    }
    return "libraries " + digest(String.join("\n", entries).getBytes(UTF_8));
  }

  private static List<String> inJar(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream()
          .filter(entry -> !entry.isDirectory())
          .filter(entry -> LIBRARY_FOLDERS.stream().anyMatch(entry.getName()::startsWith))
          .map(entry -> entry.getName() + " " + entry.getCrc())
          .toList();
    } catch (ZipException notAJar) {
      // The compiler says so, if it minds.
      return List.of();
    }
  }

  private static List<String> inFolder(Path root) throws IOException {
    List<String> entries = new ArrayList<>();
    for (String folder : LIBRARY_FOLDERS) {
      for (Path file : filesBelow(root.resolve(folder))) {
        CRC32 crc = new CRC32();
        crc.update(Files.readAllBytes(file));
        entries.add(name(root, file) + " " + crc.getValue());
      }
    }
    return entries;
  }

  static List<Path> filesBelow(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return walk.filter(Files::isRegularFile).sorted().toList();
    }
  }

  static boolean isJava(Path file) {
    return file.toString().endsWith(".java");
  }

  static String name(Path root, Path file) {
    return root.relativize(file).toString().replace(File.separatorChar, '/');
  }

  static String digest(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }
}
