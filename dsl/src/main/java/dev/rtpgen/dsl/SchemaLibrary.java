package dev.rtpgen.dsl;

import java.io.IOException;
import java.util.List;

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

  /** Asks {@code next} for the packages that this library lacks. */
  default SchemaLibrary or(SchemaLibrary next) {
    return packageName -> {
      List<SchemaSource> found = sources(packageName);
      return found.isEmpty() ? next.sources(packageName) : found;
    };
  }
}
