package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.RtpdlParser;
import dev.rtpgen.dsl.syntax.RtpdlParser.AnnotationContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.DeclarationContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.EnumDeclarationContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.GroupTextContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.LabelContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.NameContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.PlaceholderContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.QuantifierContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.Rule_Context;
import dev.rtpgen.dsl.syntax.RtpdlParser.SelectorContext;
import dev.rtpgen.dsl.syntax.RtpdlParser.WordsTextContext;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** A rule of a file's parse tree. Most are names; the methods say what a name declares. */
record TreeNode(ParsedFile file, ParserRuleContext context) {
  /** The rules whose first name declares a member of a struct, an enum, a payload or a group. */
  private static final Set<String> MEMBER_RULES =
      Set.of("field", "parameter", "let", "enumConstant", "label", "textPart");

  /** The name of the grammar's rule. */
  String rule() {
    return RtpdlParser.ruleNames[context.getRuleIndex()];
  }

  TreeNode at(ParserRuleContext other) {
    return new TreeNode(file, other);
  }

  /** The top of the tree is its own parent. */
  TreeNode parent() {
    return context.getParent() == null ? this : at(context.getParent());
  }

  /** From the parent outwards. */
  Stream<TreeNode> ancestors() {
    return Stream.iterate(context.getParent(), Objects::nonNull, ParserRuleContext::getParent)
        .map(this::at);
  }

  Stream<TreeNode> children() {
    return context.getRuleContexts(ParserRuleContext.class).stream().map(this::at);
  }

  /** The rules of a kind in this one, in the order of the text. */
  Stream<TreeNode> descendants(Class<? extends ParserRuleContext> kind) {
    return kind.isInstance(context)
        ? Stream.of(this)
        : children().flatMap(c -> c.descendants(kind));
  }

  /** The text of the token or rule before this one in its parent. */
  String wordBefore() {
    int index = parent().context.children.indexOf(context);
    return index < 1 ? "" : parent().context.getChild(index - 1).getText();
  }

  Range range() {
    return (isLoose() ? file.written : file.repair.text()).range(context);
  }

  boolean holds(Position position) {
    return EditorText.holds(range(), position);
  }

  /** The rules in this one that hold a position, from the innermost outwards, and then this one. */
  Stream<TreeNode> around(Position position) {
    Stream<TreeNode> inner = children().filter(child -> child.holds(position)).limit(1);
    return Stream.concat(inner.flatMap(child -> child.around(position)), Stream.of(this));
  }

  /** Whether it was parsed apart from the tree: in a message, or in a broken statement. */
  boolean isLoose() {
    return ancestors().anyMatch(outer -> outer.context instanceof PlaceholderContext);
  }

  /** A name as expressions spell it: {@code "max-bitrate"} is {@code max_bitrate}. */
  String text() {
    String text = context.getText();
    return isQuoted() ? text.substring(1, text.length() - 1).replaceAll("\\W", "_") : text;
  }

  boolean isQuoted() {
    return context instanceof LabelContext label && label.name() == null;
  }

  private boolean isFirstName() {
    return context.equals(parent().context.getRuleContext(NameContext.class, 0));
  }

  boolean isDeclaration() {
    return context.getParent() instanceof DeclarationContext
        && !(context instanceof AnnotationContext);
  }

  boolean isType() {
    return parent().isDeclaration() && isFirstName();
  }

  boolean isMember() {
    return isQuoted()
        || (MEMBER_RULES.contains(parent().rule()) && isFirstName())
        || (parent().rule().equals("table") && context instanceof NameContext);
  }

  /** The position in {@code for i in} or {@code sum(i in}. */
  boolean isIndex() {
    return (context.getParent() instanceof Rule_Context rule && context.equals(rule.index))
        || (context.getParent() instanceof QuantifierContext sum && context.equals(sum.index));
  }

  boolean isSetting() {
    return context.getParent() instanceof SelectorContext selector
        && context.equals(selector.setting);
  }

  boolean declares() {
    return isType() || isMember() || isIndex() || isSetting();
  }

  /** The whole statement that a declaring name stands in. */
  TreeNode statement() {
    TreeNode label = parent().context instanceof LabelContext ? parent() : this;
    return label.context.getParent() instanceof WordsTextContext ? label : label.parent();
  }

  /** The declaration around this rule, or the file. */
  TreeNode declaration() {
    return ancestors().filter(TreeNode::isDeclaration).findFirst().orElse(at(file.tree));
  }

  /** Whether this rule has members of its own: a declaration, or an fmtp group or enum. */
  boolean isContainer() {
    return isDeclaration()
        || context instanceof GroupTextContext
        || context instanceof WordsTextContext;
  }

  boolean isEnum() {
    return context instanceof EnumDeclarationContext || context instanceof WordsTextContext;
  }

  /** The names that this container declares. */
  Stream<TreeNode> members() {
    return children()
        .filter(child -> !child.isContainer())
        .flatMap(child -> child.isMember() ? Stream.of(child) : child.members());
  }

  /** The name of the type that a declaration declares. */
  TypeRef typeName() {
    return new TypeRef(file.packageName(), context.getRuleContext(NameContext.class, 0).getText());
  }
}
