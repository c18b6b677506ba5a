package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.JavaBinding;

/** Compares the annotated records and enums that declarations were lowered from. */
final class BindingBreaks {
  private BindingBreaks() {}

  /** Whether its classes, and those generated for it, are hidden from other packages. */
  static boolean isHidden(Doc doc) {
    return doc.binding().filter(binding -> !binding.isPublic()).isPresent();
  }

  /** Components that come and go are fields too, and are reported as such. */
  static void compare(Doc before, Doc after, Report report) {
    report.addIfChanged("its class", className(before), className(after));
    for (JavaBinding was : before.bindings()) {
      (was.alias() == null ? after.binding() : after.binding(was.alias()))
          .ifPresent(is -> compare(was, is, report));
    }
  }

  private static String className(Doc doc) {
    return doc.binding().map(JavaBinding::className).orElse("a generated one");
  }

  private static void compare(JavaBinding before, JavaBinding after, Report report) {
    if (before.alias() != null) {
      report.addIfChanged("the class of " + before.alias(), before.className(), after.className());
    }
    if (before.isPublic() && !after.isPublic()) {
      report.add(after.className() + " is no longer public");
    }
    if (before.unrecognized() != null && !before.unrecognized().equals(after.unrecognized())) {
      report.add("the constant " + before.unrecognized() + " no longer stands for other numbers");
    }
    for (JavaBinding.Component was : before.components()) {
      after
          .component(was.fieldName())
          .ifPresent(is -> report.addIfChanged("the component " + was.name(), text(was), text(is)));
    }
  }

  private static String text(JavaBinding.Component component) {
    String type =
        "List<".repeat(component.depth()) + component.leaf() + ">".repeat(component.depth());
    String wrapped =
        switch (component.wrapper()) {
          case NONE -> type;
          case OPTIONAL -> "Optional<" + type + ">";
          case OPTIONAL_INT -> "OptionalInt";
          case OPTIONAL_LONG -> "OptionalLong";
        };
    return wrapped + " " + component.name();
  }
}
