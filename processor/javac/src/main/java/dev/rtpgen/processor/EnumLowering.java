package dev.rtpgen.processor;

import dev.rtpgen.core.annotation.After;
import dev.rtpgen.core.annotation.Before;
import dev.rtpgen.core.annotation.Bits;
import dev.rtpgen.core.annotation.Code;
import dev.rtpgen.core.annotation.Require;
import dev.rtpgen.core.annotation.Unrecognized;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/** Lowers a Java enum that has {@link Bits} to an {@code enum}. */
record EnumLowering(Lowering lowering, Bits bits) {
  static List<Element> constantsOf(TypeElement type) {
    return List.copyOf(
        type.getEnclosedElements().stream()
            .filter(e -> e.getKind() == ElementKind.ENUM_CONSTANT)
            .toList());
  }

  void run() throws Fault {
    TypeElement type = lowering.type;
    SchemaText text = lowering.text;
    Lowering.refuse(type, "records", List.of(Before.class, After.class, Require.class));
    if (bits.signed() || bits.littleEndian()) {
      throw new Fault("an enum is unsigned, and has the byte order of the record that holds it");
    }
    List<String> binding = new ArrayList<>(List.of(lowering.describe(type)));
    List<Element> numbered = new ArrayList<>();
    for (Element constant : constantsOf(type)) {
      text.attempt(
          constant,
          () -> {
            String name = Lowering.identifier(constant.getSimpleName().toString());
            if (constant.getAnnotation(Unrecognized.class) == null) {
              numbered.add(constant);
            } else if (binding.size() > 1 || constant.getAnnotation(Code.class) != null) {
              throw new Fault("only one constant can be @Unrecognized, and it has no @Code");
            } else {
              binding.add("default " + name);
            }
          });
    }
    text.binding(type, binding);
    text.open(type, "enum " + lowering.name() + ": u" + bits.value());
    long next = 0;
    for (Element constant : numbered) {
      Code code = constant.getAnnotation(Code.class);
      long value = code == null ? next : code.value();
      text.doc(constant, new JavaDocs(lowering.elements, constant).description());
      text.line(constant, constant.getSimpleName() + " = " + value + ";");
      next = value + 1;
    }
    text.close(type);
  }
}
