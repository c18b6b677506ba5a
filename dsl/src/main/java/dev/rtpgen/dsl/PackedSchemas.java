package dev.rtpgen.dsl;

import dev.rtpgen.core.spi.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Schemas as jars store them: a package's files lie in {@code META-INF/rtpgen/<package>/}, beside
 * an {@code index} whose first line is {@code language 1} and whose other lines name them.
 */
public final class PackedSchemas {
  /** The folder that holds one folder for each package. */
  public static final String ROOT = "META-INF/rtpgen/";

  /** The version of the language that this compiler writes, and the latest that it reads. */
  public static final int LANGUAGE = 1;

  private static final String INDEX = "index";
  private static final Pattern HEADER = Pattern.compile("language ([1-9][0-9]{0,8})");
  private static final Pattern UNSAFE = Pattern.compile("^[.]|[^A-Za-z0-9_.-]");

  /** Where resources come from. */
  @FunctionalInterface
  public interface Resources {
    /** The content at a path that has no leading slash; empty if there is none. */
    Optional<byte[]> read(String path) throws IOException;
  }

  private PackedSchemas() {}

  /** The packages on a class loader's path. */
  public static SchemaLibrary library(ClassLoader loader) {
    return library(
        path -> {
          try (InputStream in = loader.getResourceAsStream(path)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
          }
        });
  }

  public static SchemaLibrary library(Resources resources) {
    return packageName -> read(resources, packageName);
  }

  /**
   * The resources, by path, that store a package. The unnamed one cannot be imported, so has none.
   */
  public static Map<String, String> pack(String packageName, List<SchemaSource> sources) {
    if (packageName.isEmpty()) {
      return Map.of();
    }
    String folder = ROOT + packageName + "/";
    Map<String, String> resources = new TreeMap<>();
    StringBuilder index = new StringBuilder("language " + LANGUAGE + "\n");
    // Names are compared in lower case, since a jar may be unpacked where case does not count.
    Set<String> taken = new HashSet<>(Set.of(INDEX));
    Comparator<SchemaSource> order =
        Comparator.comparing(PackedSchemas::fileName).thenComparing(SchemaSource::text);
    for (SchemaSource source : sources.stream().sorted(order).toList()) {
      String name = fileName(source);
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = copy + "-" + fileName(source);
      }
      resources.put(folder + name, source.text());
      index.append(name).append('\n');
    }
    resources.put(folder + INDEX, index.toString());
    return Collections.unmodifiableMap(resources);
  }

  private static String fileName(SchemaSource source) {
    String path = source.name().replace('\\', '/');
    String name = UNSAFE.matcher(path.substring(path.lastIndexOf('/') + 1)).replaceAll("_");
    return name.isEmpty() ? "schema.rtpdl" : name;
  }

  private static List<SchemaSource> read(Resources resources, String packageName)
      throws IOException {
    String folder = ROOT + packageName + "/";
    Optional<byte[]> index = resources.read(folder + INDEX);
    if (index.isEmpty()) {
      return List.of();
    }
    List<String> lines =
        TextFiles.decode(index.get())
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .toList();
    Matcher header = HEADER.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (!header.matches()) {
      throw new IOException(folder + INDEX + " does not start with \"language " + LANGUAGE + "\"");
    }
    if (Integer.parseInt(header.group(1)) > LANGUAGE) {
      throw new IOException(
          "it is written in version "
              + header.group(1)
              + " of the schema language, and this rtpgen reads up to version "
              + LANGUAGE
              + "; use a later rtpgen");
    }
    List<SchemaSource> sources = new ArrayList<>();
    for (String name : lines.subList(1, lines.size())) {
      Optional<byte[]> content =
          UNSAFE.matcher(name).find() ? Optional.empty() : resources.read(folder + name);
      if (content.isEmpty()) {
        throw new IOException(folder + INDEX + " lists " + name + ", which is not in that folder");
      }
      sources.add(SchemaSource.of(folder + name, content.get()));
    }
    return sources;
  }
}
