package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Compares two versions of some schemas. Where it cannot prove a change safe, it reports it. */
public final class Compatibility {
  private Compatibility() {}

  /** What users of the old version's own packages would suffer, by kind. */
  public static List<Break> compare(Schema older, Schema newer) {
    Versions versions = new Versions(older, newer);
    WireBreaks wire = new WireBreaks(versions);
    for (Declaration declaration : older.declarations()) {
      if (versions.owns(declaration.name())) {
        wire.compare(declaration);
        JavaBreaks.compare(versions, declaration);
      }
    }
    for (SdpDeclaration signal : older.sdpDeclarations()) {
      if (versions.owns(signal.name())) {
        SdpBreaks.compare(versions, wire, signal);
        SdpJavaBreaks.compare(versions, signal);
      }
    }
    return versions.breaks.stream().sorted(Comparator.comparing(Break::kind)).toList();
  }

  /** A heading for each kind, and a line for each break. */
  public static List<String> describe(List<Break> breaks) {
    List<String> lines = new ArrayList<>();
    for (Break.Kind kind : Break.Kind.values()) {
      List<Break> ofKind = breaks.stream().filter(each -> each.kind() == kind).toList();
      lines.add(kind.title() + " breaks: " + (ofKind.isEmpty() ? "none" : ofKind.size()));
      ofKind.forEach(each -> lines.add("  " + each));
    }
    return lines;
  }
}
