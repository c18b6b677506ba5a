package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.dsl.check.Symbols;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Let;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.DeclarationSyntax;
import dev.rtpgen.dsl.syntax.DeclarationSyntax.ParameterSyntax;
import dev.rtpgen.dsl.syntax.DeclarationSyntax.SelectorSyntax;
import dev.rtpgen.dsl.syntax.DeclarationSyntax.StructSyntax;
import dev.rtpgen.dsl.syntax.FileSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.AlignSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.ByteOrderSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.FieldSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.LetSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.ReservedSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.RuleSyntax;
import dev.rtpgen.dsl.syntax.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the model of one struct or union, reporting each member's fault separately. */
public final class StructResolver {
  private final TypeRef name;
  private final FileSyntax file;
  private final StructSyntax syntax;
  private final Resolved resolved;
  private final Diagnostics diagnostics;
  private final StructScope scope;
  private final TypeResolver types;
  private final Doc doc;
  private final List<Parameter> parameters = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();
  private final List<Let> lets = new ArrayList<>();
  private final List<Rule> rules = new ArrayList<>();
  private @Nullable Selectors selectors;
  private boolean failed;

  public StructResolver(
      Symbols.Symbol symbol, StructSyntax syntax, Resolved resolved, Diagnostics diagnostics) {
    this.name = symbol.name();
    this.file = symbol.file();
    this.syntax = syntax;
    this.resolved = resolved;
    this.diagnostics = diagnostics;
    this.scope = new StructScope(name.name(), diagnostics);
    this.types = new TypeResolver(resolved, file, scope);
    this.doc = Docs.of(syntax.preamble(), Doc.NONE, diagnostics);
  }

  /** Empty if anything that its layout depends on has an error. A faulty rule is left out. */
  public Optional<Struct> resolve() {
    if (syntax.damaged()) {
      failed = true;
      scope.markIncomplete();
    }
    syntax.parameters().forEach(parameter -> attempt(() -> declareParameter(parameter)));
    DeclarationSyntax.Extends membership = syntax.membership();
    if (membership != null && !attempt(() -> joinUnion(membership))) {
      scope.markIncomplete();
    }
    List<MemberSyntax> declared = new ArrayList<>();
    for (MemberSyntax member : syntax.members()) {
      if (attempt(() -> declare(member))) {
        declared.add(member);
      }
    }
    FieldResolver fieldResolver = new FieldResolver(resolved, types, scope);
    declared.forEach(member -> attempt(() -> define(member, fieldResolver)));
    Selectors chosen = selectors;
    if (!failed && chosen != null) {
      attempt(() -> chosen.insertInto(fields));
    }
    Struct.Kind kind =
        syntax.union()
            ? Struct.Kind.UNION
            : syntax.packed() ? Struct.Kind.PACKED : Struct.Kind.PLAIN;
    return failed
        ? Optional.empty()
        : Optional.of(
            new Struct(
                name,
                kind,
                parameters,
                fields,
                lets,
                rules,
                List.of(),
                chosen == null ? null : chosen.membership(),
                doc,
                Docs.position(syntax.name().span())));
  }

  private boolean attempt(Runnable step) {
    try {
      step.run();
      return true;
    } catch (Refusal refusal) {
      refusal.reportTo(diagnostics);
      failed = true;
      return false;
    }
  }

  private void declareParameter(ParameterSyntax written) {
    scope.declare(written.name());
    Parameter parameter = Parameters.resolve(written, doc);
    parameters.add(parameter);
    scope.defineParameter(parameter);
  }

  private void joinUnion(DeclarationSyntax.Extends membership) {
    Name target = membership.union();
    if (syntax.packed() || syntax.union()) {
      throw new Refusal(Code.BAD_MEMBER, target.span(), "only a plain struct can extend a union");
    }
    Struct union = resolved.union(target, file);
    takeParametersOf(union, target.span());
    Selectors chosen = new Selectors(union, resolved);
    for (SelectorSyntax selector : membership.selectors()) {
      Optional<Field> field = chosen.add(selector);
      if (field.isPresent()) {
        scope.declare(selector.name());
        scope.defineField(field.get().name(), resolved.shape(field.get().type()));
      }
    }
    selectors = chosen;
  }

  private void takeParametersOf(Struct union, Span at) {
    if (syntax.parameters().isEmpty()) {
      for (Parameter parameter : union.parameters()) {
        scope.declare(new Name(parameter.name(), at));
        scope.defineParameter(parameter);
      }
    } else if (!failed && !repeats(union.parameters())) {
      throw new Refusal(
          Code.BAD_MEMBER,
          syntax.parameters().get(0).name().span(),
          "a member has exactly the parameters of its union, " + union.name().name(),
          "leave them out");
    }
    parameters.clear();
    parameters.addAll(union.parameters());
  }

  /** Whether the parameters as written are these, perhaps without their ranges and defaults. */
  private boolean repeats(List<Parameter> inherited) {
    boolean same = parameters.size() == inherited.size();
    for (int i = 0; same && i < inherited.size(); i++) {
      Parameter own = parameters.get(i);
      Parameter other = inherited.get(i);
      same =
          own.name().equals(other.name())
              && own.isBool() == other.isBool()
              && (own.allowed().isEmpty() || own.allowed().equals(other.allowed()))
              && (own.defaultValue() == null || own.defaultValue().equals(other.defaultValue()));
    }
    return same;
  }

  private void declare(MemberSyntax member) {
    if (member instanceof FieldSyntax field) {
      if (selectors != null && selectors.supplies(field.name().text())) {
        throw new Refusal(
            Code.DUPLICATE_NAME,
            field.span(),
            field.name() + " selects this member, so it is already in place",
            "leave the field out");
      }
      scope.declare(field.name());
      scope.defineField(field.name().text(), types.shape(field.type()));
    } else if (member instanceof LetSyntax let) {
      scope.declare(let.name());
      scope.defineLet(let);
    }
  }

  private void define(MemberSyntax member, FieldResolver fieldResolver) {
    Doc own = Docs.of(member.preamble(), doc, diagnostics);
    if (member instanceof FieldSyntax field) {
      fields.add(fieldResolver.field(field, own));
    } else if (member instanceof ReservedSyntax reserved) {
      fields.add(fieldResolver.reserved(reserved, own));
    } else if (member instanceof AlignSyntax align) {
      fields.add(fieldResolver.align(align, own));
    } else if (member instanceof ByteOrderSyntax order) {
      fieldResolver.byteOrder(order);
    } else if (member instanceof LetSyntax let) {
      Expr value = scope.letValue(let.name().text()).orElseThrow(Refusal::silent);
      lets.add(new Let(let.name().text(), value, own, Docs.position(let.span())));
    } else if (member instanceof RuleSyntax rule) {
      try {
        rules.add(Rules.ofStruct(rule, scope, own));
      } catch (Refusal refusal) {
        refusal.reportTo(diagnostics);
      }
    }
  }
}
