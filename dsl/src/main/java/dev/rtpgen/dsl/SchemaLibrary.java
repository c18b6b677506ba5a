package dev.rtpgen.dsl;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The sources of packages that were compiled elsewhere. */
@FunctionalInterface
public interface SchemaLibrary {
  /** Has no packages. */
  SchemaLibrary EMPTY = packageName -> List.of();

  /**
   * Every source of a package; none if the library does not have it.
   *
   * @throws IOException if it has the package but cannot supply it; the message is shown to the
   *     user
   */
  List<SchemaSource> sources(String packageName) throws IOException;

  /**
   * The packages in which to look for a type that lacks its import; none if it cannot list them.
   */
  default List<String> packages() {
    return List.of();
  }

  /** Asks {@code next} for the packages that this library lacks. */
  default SchemaLibrary or(SchemaLibrary next) {
    SchemaLibrary first = this;
    return new SchemaLibrary() {
      @Override
      public List<SchemaSource> sources(String packageName) throws IOException {
        List<SchemaSource> found = first.sources(packageName);
        return found.isEmpty() ? next.sources(packageName) : found;
      }

      @Override
      public List<String> packages() {
        return Stream.concat(first.packages().stream(), next.packages().stream())
            .distinct()
            .toList();
      }
    };
  }
}
