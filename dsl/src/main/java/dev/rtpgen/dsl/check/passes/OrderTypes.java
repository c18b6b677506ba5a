package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Primitive;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.check.Symbols;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.DeclarationSyntax.StructSyntax;
import dev.rtpgen.dsl.syntax.Limits;
import dev.rtpgen.dsl.syntax.MemberSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.FieldSyntax;
import dev.rtpgen.dsl.syntax.Name;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Sorts the declarations so that each comes after those it needs, leaving out those that contain
 * themselves or nest too deep. It does not recurse, so that later passes safely can.
 */
final class OrderTypes implements Pass {
  /**
   * A type's own layout or, with {@code members}, everything that a field of that type can hold.
   */
  private record Node(TypeRef type, boolean members) {}

  /** One node's need of another, and where that is written. */
  private record Edge(Node from, Node to, Span span, int levels) {}

  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    Search search = new Search(edges(program.symbols()), program.symbols(), diagnostics);
    program.symbols().all().forEach(symbol -> search.visit(new Node(symbol.name(), true)));
    return program.withOrder(
        search.order.stream().filter(type -> !search.refused.contains(type)).toList());
  }

  private static Map<Node, List<Edge>> edges(Symbols symbols) {
    List<Edge> edges = new ArrayList<>();
    for (Symbols.Symbol symbol : symbols.all()) {
      Node layout = new Node(symbol.name(), false);
      edges.add(new Edge(new Node(symbol.name(), true), layout, symbol.syntax().name().span(), 0));
      if (!(symbol.syntax() instanceof StructSyntax struct)) {
        continue;
      }
      for (MemberSyntax member : struct.members()) {
        if (member instanceof FieldSyntax field && !Primitive.is(field.type().name().text())) {
          Name name = field.type().name();
          symbols
              .find(name, symbol.file())
              .ifPresent(
                  to -> edges.add(new Edge(layout, new Node(to.name(), true), name.span(), 1)));
        }
      }
      if (struct.membership() != null && !struct.union()) {
        Name name = struct.membership().union();
        symbols
            .find(name, symbol.file())
            .filter(to -> to.syntax() instanceof StructSyntax target && target.union())
            .ifPresent(
                union -> {
                  edges.add(new Edge(layout, new Node(union.name(), false), name.span(), 0));
                  edges.add(new Edge(new Node(union.name(), true), layout, name.span(), 1));
                });
      }
    }
    return edges.stream().collect(Collectors.groupingBy(Edge::from));
  }

  /** A depth-first search with a stack of its own. */
  private static final class Search {
    /** The depth of what holds a type that is too deep, which needs no error of its own. */
    private static final int REPORTED = Integer.MAX_VALUE;

    private final Map<Node, List<Edge>> edges;
    private final Symbols symbols;
    private final Diagnostics diagnostics;
    private final Map<Node, Integer> depths = new HashMap<>();
    private final Map<Node, Integer> edgesTaken = new HashMap<>();
    private final List<Edge> path = new ArrayList<>();
    private final List<TypeRef> order = new ArrayList<>();
    private final Set<TypeRef> refused = new HashSet<>();

    Search(Map<Node, List<Edge>> edges, Symbols symbols, Diagnostics diagnostics) {
      this.edges = edges;
      this.symbols = symbols;
      this.diagnostics = diagnostics;
    }

    void visit(Node root) {
      while (!depths.containsKey(root)) {
        Node node = path.isEmpty() ? root : path.get(path.size() - 1).to();
        List<Edge> out = edges.getOrDefault(node, List.of());
        int next = edgesTaken.merge(node, 1, Integer::sum) - 1;
        if (next == out.size()) {
          finish(node, out);
        } else if (!edgesTaken.containsKey(out.get(next).to())) {
          path.add(out.get(next));
        } else if (!depths.containsKey(out.get(next).to())) {
          reportCycle(out.get(next));
        }
      }
    }

    private void finish(Node node, List<Edge> out) {
      long depth =
          out.stream()
              .mapToLong(edge -> (long) depths.getOrDefault(edge.to(), 0) + edge.levels())
              .max()
              .orElse(0);
      if (depth >= Limits.TYPE_DEPTH) {
        if (refused.add(node.type()) && depth < REPORTED) {
          Name name = symbols.get(node.type()).syntax().name();
          diagnostics.report(
              Code.LIMIT,
              name.span(),
              name + " nests types more than " + Limits.TYPE_DEPTH + " deep");
        }
        depth = REPORTED;
      }
      depths.put(node, (int) depth);
      if (!node.members()) {
        order.add(node.type());
      }
      if (!path.isEmpty()) {
        path.remove(path.size() - 1);
      }
    }

    private void reportCycle(Edge closing) {
      List<Edge> cycle = new ArrayList<>(List.of(closing));
      for (int i = path.size() - 1; !cycle.get(cycle.size() - 1).from().equals(closing.to()); i--) {
        cycle.add(path.get(i));
      }
      Collections.reverse(cycle);
      // The place to mend is a field, so the cycle is told from the last one on it.
      while (cycle.get(0).from().members() || cycle.get(0).levels() == 0) {
        Collections.rotate(cycle, 1);
      }
      Edge field = cycle.get(0);
      List<String> names =
          cycle.stream().map(edge -> edge.from().type()).distinct().map(TypeRef::name).toList();
      if (!refused.contains(field.from().type())) {
        String through =
            names.size() == 1
                ? ""
                : ", through "
                    + String.join(", ", names.subList(1, Math.min(6, names.size())))
                    + (names.size() > 6 ? ", ..." : "");
        diagnostics.report(
            Code.TYPE_CYCLE,
            field.span(),
            names.get(0) + " contains itself" + through,
            "hold the inner one as bytes, and decode those separately");
      }
      cycle.stream()
          .filter(edge -> !edge.from().members())
          .forEach(edge -> refused.add(edge.from().type()));
    }
  }
}
