package dev.rtpgen.schema.docs;

import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names the pages, and links to them and to specifications. */
final class Links {
  private static final Pattern RFC = Pattern.compile("RFC ?(\\d+)");

  private final Map<TypeRef, String> pages = new HashMap<>();

  /** A page has its type's simple name, unless a file system could confuse that with another. */
  Links(List<TypeRef> documented) {
    Map<String, Integer> uses = new HashMap<>();
    documented.forEach(type -> uses.merge(folded(type.name()), 1, Integer::sum));
    Set<String> taken = new HashSet<>(Set.of(folded(Markdown.INDEX), Html.INDEX));
    for (TypeRef type : documented) {
      String name = uses.getOrDefault(folded(type.name()), 0) > 1 ? type.toString() : type.name();
      String page = name;
      for (int n = 2; !taken.add(folded(page)); n++) {
        page = name + "-" + n;
      }
      pages.put(type, page);
    }
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  String page(TypeRef type) {
    return Objects.requireNonNull(pages.get(type));
  }

  /** A type's name, as a link if it has a page. */
  Text to(TypeRef type) {
    String page = pages.get(type);
    return page == null ? Text.code(type.name()) : Text.link(type.name(), new Text.Local(page, ""));
  }

  /** A link to an enum's table on the same page. */
  static Text toEnum(TypeRef type) {
    return Text.link(type.name(), new Text.Local("", Block.Heading.anchor(enumHeading(type))));
  }

  static String enumHeading(TypeRef type) {
    return "Enum " + type.name();
  }

  static Text toSpec(Doc.@Nullable Spec spec) {
    return spec == null ? Text.EMPTY : Text.link(spec.toString(), address(spec));
  }

  /** A member's own source, where it is not that of the declaration around it. */
  static Text toOwnSpec(Doc member, Doc owner) {
    return member.spec() == null || member.spec().equals(owner.spec())
        ? Text.EMPTY
        : Text.of("See ", toSpec(member.spec()), ".");
  }

  private static Text.@Nullable Web address(Doc.Spec spec) {
    String section = spec.section();
    String anchor = "";
    if (section.matches("\\d[\\d.]*")) {
      anchor = "#section-" + section;
    } else if (section.matches("[A-Z](\\.[\\d.]+)?")) {
      anchor = "#appendix-" + section;
    }
    Matcher rfc = RFC.matcher(spec.document());
    if (rfc.matches()) {
      return new Text.Web("https://www.rfc-editor.org/rfc/rfc" + rfc.group(1) + anchor);
    } else if (spec.document().matches("draft-[a-z0-9-]+")) {
      return new Text.Web("https://datatracker.ietf.org/doc/html/" + spec.document() + anchor);
    }
    return spec.document().matches("https?://[\\w./?=#%~:+-]+")
        ? new Text.Web(spec.document())
        : null;
  }
}
