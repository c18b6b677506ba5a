package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.syntax.ExpressionSyntax.RangeSyntax;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Something that a file declares. Its name is unique in its package. */
public interface DeclarationSyntax {
  Name name();

  /** The types that it names, so that the packages of those written in full can be loaded. */
  default List<Name> typeNames() {
    return List.of();
  }

  /** A declaration whose syntax is wrong. It is kept so that its uses raise no further errors. */
  record Unparsed(Name name) implements DeclarationSyntax {}

  /** An {@code enum}; it is damaged if a syntax error hides a constant. */
  record EnumSyntax(
      Preamble preamble, Name name, TypeSyntax type, List<Constant> constants, boolean damaged)
      implements DeclarationSyntax {}

  /** One name of an enum. */
  record Constant(Preamble preamble, Name name, ExpressionSyntax value) {}

  /**
   * A {@code struct}, {@code packed struct} or {@code union}; it is damaged if a syntax error hides
   * a member.
   */
  record StructSyntax(
      Preamble preamble,
      Name name,
      boolean packed,
      boolean union,
      List<ParameterSyntax> parameters,
      @Nullable Extends membership,
      List<MemberSyntax> members,
      boolean damaged)
      implements DeclarationSyntax {
    @Override
    public List<Name> typeNames() {
      Stream<Name> held =
          members.stream()
              .flatMap(
                  member ->
                      member instanceof MemberSyntax.FieldSyntax field
                          ? Stream.of(field.type().name())
                          : Stream.empty());
      return Stream.concat(Stream.ofNullable(membership).map(Extends::union), held).toList();
    }
  }

  /** {@code name: type in ranges default value}. */
  record ParameterSyntax(
      String doc,
      Name name,
      Name type,
      List<RangeSyntax> ranges,
      @Nullable ExpressionSyntax defaultValue) {}

  /** {@code extends union(selectors)}. */
  record Extends(Name union, List<SelectorSyntax> selectors) {}

  /** {@code name = value}, {@code name = setting s default value} or {@code name in ranges}. */
  record SelectorSyntax(
      Name name,
      @Nullable Name setting,
      @Nullable ExpressionSyntax value,
      List<RangeSyntax> ranges) {}
}
