package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The two schemas under comparison, and what has been worked out about them. */
final class Versions {
  final Schema older;
  final Schema newer;
  final Meanings terms = new Meanings();
  final Set<Break> breaks = new LinkedHashSet<>();
  private final Map<TypeRef, Declaration> declarations = new HashMap<>();
  private final Map<List<TypeRef>, Pairing> pairings = new HashMap<>();

  Versions(Schema older, Schema newer) {
    this.older = older;
    this.newer = newer;
    newer.declarations().forEach(declaration -> declarations.put(declaration.name(), declaration));
  }

  boolean owns(TypeRef oldName) {
    return older.ownPackages().contains(oldName.packageName());
  }

  /** The new version's declaration of a name. */
  @Nullable Declaration namesake(TypeRef name) {
    return declarations.get(name);
  }

  Pairing pairing(TypeRef before, TypeRef after) {
    List<TypeRef> key = List.of(before, after);
    Pairing pairing = pairings.get(key);
    if (pairing == null) {
      // Not computeIfAbsent, since a pairing asks for those of its nested structs.
      pairing = new Pairing(this, older.struct(before), newer.struct(after));
      pairings.put(key, pairing);
    }
    return pairing;
  }

  Report report(Break.Kind kind, TypeRef subject, Position position) {
    return new Report(breaks, kind, position, subject.name());
  }
}
