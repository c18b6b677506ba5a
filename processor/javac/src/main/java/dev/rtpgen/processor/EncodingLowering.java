package dev.rtpgen.processor;

import dev.rtpgen.core.annotation.Answer;
import dev.rtpgen.core.annotation.Encoding;
import dev.rtpgen.core.annotation.Name;
import dev.rtpgen.core.annotation.Param;
import dev.rtpgen.core.annotation.Spec;
import dev.rtpgen.dsl.model.JavaBinding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;

/** Lowers a record that has {@link Encoding} to a {@code payload}. */
final class EncodingLowering {
  /** The components that describe the stream, and are no parameters. */
  private static final List<String> STREAM = List.of("rate", "channels", "unknown");

  private final Lowering lowering;
  private final Encoding encoding;
  private final TypeElement record;
  private final SchemaText text;
  private final JavaNames names;

  EncodingLowering(Lowering lowering, Encoding encoding) {
    this.lowering = lowering;
    this.encoding = encoding;
    this.record = lowering.type;
    this.text = lowering.text;
    this.names = new JavaNames(record);
  }

  void run() throws Fault {
    if (encoding.value().length == 0) {
      throw new Fault("@Encoding needs a media type, such as \"audio/x-studio\"");
    }
    lowering.bind(record, lowering.describe(record));
    // Lowered ahead, since the classes that they use are named in front of the declaration.
    ParameterTypes types = new ParameterTypes(lowering);
    Map<RecordComponentElement, String> parameters = new LinkedHashMap<>();
    for (RecordComponentElement component : record.getRecordComponents()) {
      text.attempt(component, () -> parameter(component, types, parameters));
    }
    String mediaTypes =
        Stream.of(encoding.value()).map(SchemaText::quote).collect(Collectors.joining(", "));
    text.open(record, "payload " + lowering.name() + " " + mediaTypes);
    stream();
    if (!parameters.isEmpty()) {
      JavaDocs docs = new JavaDocs(lowering.elements, record);
      text.open(record, encoding.keyless() ? "fmtp keyless" : "fmtp");
      parameters.forEach(
          (component, line) -> {
            text.doc(component, docs.param(component));
            text.spec(component, component.getAnnotation(Spec.class));
            text.line(component, line);
          });
      text.close(record);
    }
    for (String let : encoding.lets()) {
      text.line(record, "let " + names.expression(let) + (let.strip().endsWith("}") ? "" : ";"));
    }
    if (encoding.answerRules().length > 0) {
      text.open(record, "answer");
      Stream.of(encoding.answerRules()).forEach(rule -> member(true, names.expression(rule)));
      text.close(record);
    }
    text.rules(record, names);
    packets();
    text.close(record);
  }

  private void parameter(
      RecordComponentElement component,
      ParameterTypes types,
      Map<RecordComponentElement, String> lines)
      throws Fault {
    String javaName = component.getSimpleName().toString();
    ComponentType type = ComponentType.of(component.asType());
    if (STREAM.contains(javaName)) {
      Lowering.refuse(
          component,
          "parameters, and @Encoding describes " + javaName,
          List.of(Param.class, Name.class));
      String wanted = javaName.equals("unknown") ? "List<String>" : "int";
      if (!type.text().equals(wanted)) {
        throw new Fault(
            javaName
                + " must be of type "
                + wanted
                + "; a parameter of that name needs another component, with @Name");
      }
      return;
    }
    String name = JavaBinding.fieldName(Lowering.identifier(javaName));
    Name given = component.getAnnotation(Name.class);
    String key = given == null ? name.replace('_', '-') : given.value();
    Param param = component.getAnnotation(Param.class);
    StringBuilder line =
        new StringBuilder(name + (key.equals(name) ? "" : " " + SchemaText.quote(key)));
    line.append(": ").append(types.of(component));
    boolean hasDefault = param != null && !param.orElse().isEmpty();
    if ((param != null && param.optional()) || (!hasDefault && canBeEmpty(component, type))) {
      line.append(" optional");
    }
    if (param != null) {
      line.append(hasDefault ? " default " + SchemaText.quote(param.orElse()) : "");
      line.append(ParameterTypes.answer(param.answer()))
          .append(param.tolerant() ? " else warning" : "");
    }
    lines.put(component, line + ";");
  }

  private static boolean canBeEmpty(RecordComponentElement component, ComponentType type) {
    boolean boxed = List.of("Boolean", "Byte", "Short", "Integer", "Long").contains(type.text());
    return type.optional()
        || boxed
        || Stream.of(component.asType(), component, component.getAccessor())
            .flatMap(annotated -> annotated.getAnnotationMirrors().stream())
            .anyMatch(
                mirror ->
                    mirror
                        .getAnnotationType()
                        .asElement()
                        .getSimpleName()
                        .contentEquals("Nullable"));
  }

  private void stream() {
    boolean countsChannels =
        record.getRecordComponents().stream()
            .anyMatch(c -> c.getSimpleName().contentEquals("channels"));
    member(!encoding.rate().isEmpty(), "rate " + encoding.rate());
    member(encoding.sampleRate() != 0, "sample rate " + encoding.sampleRate());
    member(!encoding.channels().isEmpty(), "channels " + encoding.channels());
    member(encoding.channels().isEmpty() && !countsChannels, "channels 1");
    for (String type : encoding.types()) {
      member(true, "type " + type);
    }
  }

  private void packets() {
    String ptime =
        (encoding.ptime() == 0 ? "" : " default " + encoding.ptime())
            + (encoding.ptimeStep() == 0 ? "" : " step " + encoding.ptimeStep());
    member(!ptime.isEmpty(), "ptime" + ptime);
    member(encoding.maxptime() != 0, "maxptime default " + encoding.maxptime());
    member(encoding.answer() != Answer.DEFAULT, ParameterTypes.answer(encoding.answer()).strip());
    member(encoding.dropUnknown(), "answer drop unknown");
    member(encoding.auxiliary(), "auxiliary");
    for (String body : encoding.body()) {
      member(true, "body " + names.afterType(body));
    }
    member(!encoding.unit().isEmpty(), "unit " + names.expression(encoding.unit()));
    if (!encoding.frame().isBlank()) {
      ("frame " + names.expression(encoding.frame())).lines().forEach(l -> text.line(record, l));
    }
  }

  private void member(boolean wanted, String line) {
    if (wanted) {
      text.line(record, line + ";");
    }
  }
}
