package dev.rtpgen.cli.publish;

import dev.rtpgen.cli.BuiltInSchemas;
import dev.rtpgen.cli.Catalogue;
import dev.rtpgen.cli.DiagnosticReport;
import dev.rtpgen.cli.SchemaFiles;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The schema that a command works on, and the packages of it that go into the output. */
record Published(Schema schema, Set<String> packages) {
  /** The named files, folders and jars; if there are none, the catalogue. Both take the added. */
  static Published load(List<Path> named, List<Path> added, PrintWriter err) {
    if (named.isEmpty()) {
      Schema schema = Catalogue.load(added, err).schema();
      Set<String> packages = new TreeSet<>(schema.ownPackages());
      packages.addAll(BuiltInSchemas.packages());
      return new Published(schema, packages);
    }
    List<SchemaSource> sources =
        SchemaFiles.read(Stream.concat(named.stream(), added.stream()).toList());
    Schema schema =
        DiagnosticReport.schemaOrFail(
            SchemaCompiler.compile(sources, BuiltInSchemas.library()), err);
    return new Published(schema, schema.ownPackages());
  }
}
