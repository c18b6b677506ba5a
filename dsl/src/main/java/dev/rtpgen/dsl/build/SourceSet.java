package dev.rtpgen.dsl.build;

import java.nio.file.Path;
import java.util.List;

/**
 * The folders of one compilation, such as a project's main code or its tests. None need exist.
 *
 * @param roots the source and resource folders
 * @param classes where classes and resources go
 * @param generated where annotation processors put sources
 */
public record SourceSet(List<Path> roots, Path classes, Path generated) {
  public SourceSet {
    // A build tool may list the generated sources among the others once it has compiled.
    roots = roots.stream().filter(root -> !root.equals(generated)).toList();
  }
}
