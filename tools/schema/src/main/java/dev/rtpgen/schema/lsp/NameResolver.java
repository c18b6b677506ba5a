package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.syntax.RtpdlParser.BindingContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.CallContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.ClauseContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.ElementContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.ExampleContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.ExpressionContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.FieldContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.FieldValueContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.FmtpParameterContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.FrameBodyContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.FrameLineContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.LastsLineContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.MemberAccessContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.MembershipContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.NameContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.NamedValueContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.PackageLineContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.ParameterContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.ParenthesizedContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.PayloadDeclarationContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.PlainContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.QualifiedNameContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.QuantifierContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.RangeContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.RangesContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.ReferenceContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.SelectorContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.TextTypeContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.TypeContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.UnitLineContext;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;

/**
 * Finds the declaration that a name means, from parse trees alone, so it works where the compiler
 * finds errors. A name in a rule that it does not know is looked up as one in an expression is.
 */
record NameResolver(Workspace workspace) {
  /** After these, a name is a word of the language, such as {@code warning}. */
  private static final Set<String> BEFORE_WORDS = Set.of("@", "else", "answer", "byteorder");

  Optional<TreeNode> declarationOf(TreeNode name) {
    return visibleAt(name).filter(candidate -> candidate.text().equals(name.text())).findFirst();
  }

  /** Every name that means a declaration, the declaring one too, in the files around a file. */
  List<TreeNode> usesOf(TreeNode declaration, ParsedFile around) {
    Stream<ParsedFile> open = workspace.openFiles().stream().map(workspace::file);
    Set<Path> seen = new HashSet<>();
    return Stream.of(
            open, workspace.scope(around.path).neighbours.stream(), Stream.of(declaration.file()))
        .flatMap(files -> files)
        .filter(file -> seen.add(file.path))
        .flatMap(file -> file.names.stream())
        .filter(name -> name.text().equals(declaration.text()))
        .filter(name -> declarationOf(name).filter(found -> isSame(found, declaration)).isPresent())
        .toList();
  }

  /** A jar's file is parsed again when the editor opens its copy. */
  private static boolean isSame(TreeNode a, TreeNode b) {
    return a.file().path.equals(b.file().path) && a.range().equals(b.range());
  }

  /** The declarations that could be meant in a name's place; one hides those after it. */
  Stream<TreeNode> visibleAt(TreeNode name) {
    TreeNode parent = name.parent();
    ParserRuleContext rule = parent.context();
    if (name.declares()) {
      return Stream.of(name);
    } else if (rule instanceof QualifiedNameContext) {
      return parent.parent().rule().equals("answerStep") ? targets(name) : types(name);
    } else if (rule instanceof MemberAccessContext access) {
      return access.arithmetic().getText().equals("this") || isSide(name.at(access.arithmetic()))
          ? members(name.declaration())
          : typeOfValue(name.at(access.arithmetic())).stream().flatMap(this::members);
    } else if (rule instanceof FieldValueContext) {
      return typeOfExample(parent.parent()).stream().flatMap(this::members);
    } else if (rule instanceof NamedValueContext) {
      return Stream.concat(constants(typeOfExample(parent)), everyType(name));
    } else if (rule instanceof ExampleContext) {
      return everyType(name);
    } else if (rule instanceof SelectorContext) {
      return union(name.declaration()).stream().flatMap(TreeNode::members);
    } else if (rule instanceof BindingContext) {
      Stream<TreeNode> settings =
          visibleTypes(name.file())
              .map(TreeNode::file)
              .distinct()
              .flatMap(file -> file.names.stream())
              .filter(TreeNode::isSetting);
      return Stream.concat(members(name.declaration()), settings);
    }
    return isWord(name) ? Stream.empty() : values(name);
  }

  /** Whether a name is one of the language itself: a function, a policy, a unit of time. */
  static boolean isWord(TreeNode name) {
    ParserRuleContext rule = name.parent().context();
    return BEFORE_WORDS.contains(name.wordBefore())
        || rule instanceof TextTypeContext
        || rule instanceof ParameterContext
        || rule instanceof CallContext
        || rule instanceof QuantifierContext
        || (rule instanceof UnitLineContext unit && name.context().equals(unit.measure))
        || rule instanceof LastsLineContext
        || (rule instanceof ReferenceContext && isSide(name))
        || (name.text().equals("_")
            && name.ancestors().anyMatch(a -> a.rule().equals("tableCell")));
  }

  private static boolean isSide(TreeNode node) {
    return node.text().matches("offer|local")
        && node.ancestors().anyMatch(outer -> outer.rule().equals("answerBlock"));
  }

  /** What an answer block assigns to: a parameter, and then the fields of its groups. */
  private Stream<TreeNode> targets(TreeNode name) {
    List<TreeNode> parts = name.parent().children().toList();
    int at = parts.indexOf(name);
    return at == 0
        ? members(name.declaration())
        : declarationOf(parts.get(at - 1)).flatMap(this::typeOf).stream().flatMap(this::members);
  }

  private Stream<TreeNode> values(TreeNode name) {
    Stream<TreeNode> indices =
        name.ancestors().flatMap(outer -> outer.children().filter(TreeNode::isIndex));
    TreeNode declaration = name.declaration();
    List<TreeNode> own = members(declaration).toList();
    // A payload's conditions see only its parameters. Its frame lines and bare names see its body.
    boolean inFrame =
        name.ancestors().anyMatch(outer -> outer.context() instanceof FrameBodyContext);
    Stream<TreeNode> ofBody =
        (inFrame || !(name.parent().context() instanceof ReferenceContext))
            ? structsOfPayload(name).stream().flatMap(this::members)
            : Stream.empty();
    List<TreeNode> fields =
        Stream.concat(
                ofBody.filter(field -> !field.parent().rule().equals("parameter")), own.stream())
            .toList();
    return Stream.of(
            indices,
            constants(comparedWith(name).flatMap(this::typeOf)),
            fields.stream(),
            fields.stream().flatMap(field -> constants(typeOf(field))),
            (name.isLoose() || inFrame) ? visibleTypes(name.file()) : Stream.<TreeNode>empty())
        .flatMap(names -> names);
  }

  /** The struct that a name's frame line starts with, then all others that its payload names. */
  private List<TreeNode> structsOfPayload(TreeNode name) {
    TreeNode payload = name.declaration();
    if (!(payload.context() instanceof PayloadDeclarationContext)) {
      return List.of();
    }
    return Stream.of(
            carriers(name.ancestors()),
            payload.descendants(QualifiedNameContext.class).flatMap(type -> named(type).stream()),
            carriers(payload.descendants(FrameLineContext.class)))
        .flatMap(structs -> structs)
        .distinct()
        .toList();
  }

  private Stream<TreeNode> carriers(Stream<TreeNode> lines) {
    return lines
        .filter(line -> line.context() instanceof FrameLineContext)
        .flatMap(line -> line.descendants(NameContext.class).limit(1))
        .flatMap(first -> visibleTypes(first.file()).filter(t -> t.text().equals(first.text())))
        .map(TreeNode::parent);
  }

  /** The field that a lone name is compared with or given to, whose enum may then declare it. */
  private Optional<TreeNode> comparedWith(TreeNode name) {
    TreeNode side = name;
    while ((side.parent().context().getChildCount() == 1 && !side.parent().equals(side))
        || side.parent().context() instanceof RangesContext
        || side.parent().context() instanceof RangeContext) {
      side = side.parent();
    }
    TreeNode test = side.parent();
    if (test.context() instanceof ClauseContext && !side.wordBefore().equals("if")) {
      return test.parent().children().findFirst().filter(TreeNode::isMember);
    } else if (test.context() instanceof SelectorContext) {
      return test.children().findFirst().flatMap(this::declarationOf);
    }
    return side.wordBefore().matches("==|!=|[<>]=?|in")
            && test.context() instanceof ExpressionContext
        ? test.children().findFirst().flatMap(this::lastName).flatMap(this::declarationOf)
        : Optional.empty();
  }

  /** The name that says what a path such as {@code a.b[i]} reads. */
  private Optional<TreeNode> lastName(TreeNode path) {
    ParserRuleContext rule = path.context();
    if (rule instanceof ReferenceContext || rule instanceof MemberAccessContext) {
      return Optional.ofNullable(rule.getRuleContext(NameContext.class, 0)).map(path::at);
    }
    return rule instanceof ElementContext
            || rule instanceof PlainContext
            || rule instanceof ParenthesizedContext
        ? path.children().findFirst().flatMap(this::lastName)
        : Optional.empty();
  }

  private Optional<TreeNode> typeOfValue(TreeNode path) {
    Optional<TreeNode> name = lastName(path);
    if (path.context().getText().equals("it")) {
      Optional<TreeNode> list =
          path.ancestors().filter(outer -> outer.context() instanceof FieldContext).findFirst();
      name = list.flatMap(field -> field.children().findFirst()).or(() -> lastName(path));
    }
    return name.flatMap(this::declarationOf)
        .flatMap(found -> found.isType() ? Optional.of(found.parent()) : typeOf(found));
  }

  /** The type that a value in an example, or a parameter's default, must have. */
  private Optional<TreeNode> typeOfExample(TreeNode value) {
    for (TreeNode outer : value.ancestors().toList()) {
      ParserRuleContext rule = outer.context();
      Optional<TreeNode> name = outer.descendants(NameContext.class).findFirst();
      if (rule instanceof ExampleContext example) {
        return Optional.ofNullable(example.outcome)
            .map(value::at)
            .flatMap(this::declarationOf)
            .map(TreeNode::parent)
            .or(() -> Optional.of(value.declaration()));
      } else if (rule instanceof NamedValueContext) {
        // Unknown { ... } has the fields of the union itself.
        return name.flatMap(this::declarationOf)
            .map(TreeNode::parent)
            .or(() -> typeOfExample(outer));
      } else if (rule instanceof FieldValueContext) {
        return name.flatMap(this::declarationOf).flatMap(this::typeOf);
      } else if (rule instanceof FmtpParameterContext) {
        return typeIn(outer);
      }
    }
    return Optional.empty();
  }

  /** The declaration, group or enum of a member's type; of its elements, for a list. */
  Optional<TreeNode> typeOf(TreeNode member) {
    return member.isMember() ? typeIn(member.statement()) : Optional.empty();
  }

  private Optional<TreeNode> typeIn(TreeNode statement) {
    for (TreeNode part : statement.children().toList()) {
      if (part.context() instanceof TypeContext type) {
        return named(part.at(type.qualifiedName()));
      } else if (part.context() instanceof TextTypeContext) {
        return part.isContainer() ? Optional.of(part) : typeIn(part);
      }
    }
    return Optional.empty();
  }

  private Optional<TreeNode> named(TreeNode qualifiedName) {
    return qualifiedName
        .children()
        .reduce((a, b) -> b)
        .flatMap(this::declarationOf)
        .map(TreeNode::parent);
  }

  private Optional<TreeNode> union(TreeNode struct) {
    return Optional.ofNullable(struct.context().getRuleContext(MembershipContext.class, 0))
        .flatMap(membership -> named(struct.at(membership.qualifiedName())));
  }

  /** A union's member also has the union's parameters and selecting fields. */
  private Stream<TreeNode> members(TreeNode container) {
    return container.isContainer()
        ? Stream.concat(container.members(), union(container).stream().flatMap(TreeNode::members))
        : Stream.empty();
  }

  private static Stream<TreeNode> constants(Optional<TreeNode> type) {
    return type.filter(TreeNode::isEnum).stream().flatMap(TreeNode::members);
  }

  private Stream<TreeNode> types(TreeNode name) {
    List<TreeNode> parts = name.parent().children().toList();
    if (parts.indexOf(name) < parts.size() - 1
        || name.parent().parent().context() instanceof PackageLineContext) {
      return Stream.empty();
    }
    return parts.size() == 1
        ? visibleTypes(name.file())
        : scope(name.file()).typesOf(qualifier(name.parent().text()));
  }

  private static String qualifier(String qualifiedName) {
    return qualifiedName.substring(0, Math.max(0, qualifiedName.lastIndexOf('.')));
  }

  /** The types of the file's package, then those imported by name, then those imported by *. */
  private Stream<TreeNode> visibleTypes(ParsedFile file) {
    FileScope scope = scope(file);
    Stream<TreeNode> imported =
        file.tree.importLine().stream()
            .sorted(Comparator.comparing(line -> line.all != null))
            .flatMap(line -> imported(scope, line.qualifiedName().getText(), line.all != null));
    return Stream.concat(Stream.concat(file.types(), scope.typesOf(file.packageName())), imported);
  }

  private static Stream<TreeNode> imported(FileScope scope, String name, boolean all) {
    return all
        ? scope.typesOf(name)
        : scope.typesOf(qualifier(name)).filter(type -> name.endsWith("." + type.text()));
  }

  /** An example names a union's member without importing it. */
  private Stream<TreeNode> everyType(TreeNode name) {
    FileScope scope = scope(name.file());
    return Stream.concat(
            visibleTypes(name.file()), scope.packageNames().stream().flatMap(scope::typesOf))
        .filter(type -> type.parent().context().getRuleContext(MembershipContext.class, 0) != null);
  }

  private FileScope scope(ParsedFile file) {
    return workspace.scope(file.path);
  }
}
