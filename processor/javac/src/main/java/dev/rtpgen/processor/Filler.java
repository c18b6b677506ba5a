package dev.rtpgen.processor;

import dev.rtpgen.core.annotation.After;
import dev.rtpgen.core.annotation.Before;
import dev.rtpgen.core.annotation.Otherwise;
import dev.rtpgen.dsl.model.JavaBinding;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.lang.model.element.Element;

/** Bits that are no component: a {@link Before} or an {@link After}. */
record Filler(
    int reserved,
    int align,
    String flag,
    String name,
    int bits,
    String is,
    String when,
    Otherwise otherwise) {
  static List<Filler> before(Element element) {
    return Stream.of(element.getAnnotationsByType(Before.class))
        .map(
            a ->
                new Filler(
                    a.reserved(),
                    a.align(),
                    a.flag(),
                    a.name(),
                    a.bits(),
                    a.is(),
                    a.when(),
                    a.otherwise()))
        .toList();
  }

  static List<Filler> after(Element element) {
    return Stream.of(element.getAnnotationsByType(After.class))
        .map(
            a ->
                new Filler(
                    a.reserved(),
                    a.align(),
                    a.flag(),
                    a.name(),
                    a.bits(),
                    a.is(),
                    a.when(),
                    a.otherwise()))
        .toList();
  }

  /** The member of a struct. */
  String line(JavaNames names) throws Fault {
    if (Stream.of(reserved != 0, align != 0, !flag.isEmpty(), !name.isEmpty())
            .filter(given -> given)
            .count()
        != 1) {
      throw new Fault("each @Before and @After gives just one of reserved, align, flag and name");
    } else if (name.isEmpty() != (bits == 0)) {
      throw new Fault("name and bits go together, as in name = \"length\", bits = 16");
    }
    String value = is.isEmpty() ? "" : " = " + names.expression(is);
    String condition = when.isEmpty() ? "" : " if " + names.expression(when);
    if (reserved != 0 || align != 0) {
      String member = reserved != 0 ? "reserved u" + reserved : "align " + align;
      return member + value + condition + reaction(otherwise, Otherwise.WARNING) + ";";
    }
    String field = Lowering.identifier(flag + name);
    if (is.isEmpty()) {
      throw new Fault(
          field + " is no component, so it needs a constant or a formula: is = \"...\"");
    } else if (otherwise != Otherwise.WARNING) {
      throw new Fault(
          "otherwise is for reserved bits and padding; a wrong " + field + " is always an error");
    }
    return JavaBinding.fieldName(field)
        + ": "
        + (name.isEmpty() ? "bool" : "u" + bits)
        + value
        + condition
        + ";";
  }

  /** An {@code else} clause, unless it would only say what is usual. */
  static String reaction(Otherwise given, Otherwise usual) {
    return given == usual ? "" : " else " + given.name().toLowerCase(Locale.ROOT);
  }
}
