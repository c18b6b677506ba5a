package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.JavaBinding;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.Preamble;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads doc comments, annotations and positions into the model. */
public final class Docs {
  private Docs() {}

  public static Position position(Span span) {
    return new Position(span.source().name(), span.line(), span.column());
  }

  /** The doc of something that takes the spec of {@code owner} unless it names its own. */
  public static Doc of(Preamble preamble, Doc owner, Diagnostics diagnostics) {
    Doc.Spec spec = null;
    List<JavaBinding> bindings = new ArrayList<>();
    for (Preamble.Annotation annotation : preamble.annotations()) {
      Name name = annotation.name();
      List<String> strings =
          annotation.arguments().stream()
              .flatMap(
                  a ->
                      a instanceof ExpressionSyntax.Quoted quoted
                          ? Stream.of(quoted.value())
                          : Stream.empty())
              .toList();
      if (name.text().equals("java")) {
        Bindings.read(annotation, diagnostics).ifPresent(bindings::add);
      } else if (!name.text().equals("spec")) {
        diagnostics.report(
            Code.BAD_ANNOTATION,
            name.span(),
            "unknown annotation @" + name,
            Spelling.didYouMean(name.text(), List.of("spec")));
      } else if (strings.size() != annotation.arguments().size()
          || strings.isEmpty()
          || strings.size() > 2) {
        diagnostics.report(
            Code.BAD_ANNOTATION,
            name.span(),
            "@spec takes a document and perhaps a section, both strings",
            "write it like @spec(\"RFC 3550\", \"5.1\")");
      } else if (spec != null) {
        diagnostics.report(Code.BAD_ANNOTATION, name.span(), "@spec is given twice");
      } else {
        spec = new Doc.Spec(strings.get(0), strings.size() == 2 ? strings.get(1) : "");
      }
    }
    return new Doc(preamble.doc(), spec != null ? spec : owner.spec(), bindings);
  }
}
