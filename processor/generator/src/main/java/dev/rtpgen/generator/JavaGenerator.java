package dev.rtpgen.generator;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.sdp.spi.FormatProvider;
import dev.rtpgen.core.spi.MemberProvider;
import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.plan.EditPlan;
import dev.rtpgen.dsl.plan.PinnedFields;
import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.WritePlan;
import dev.rtpgen.dsl.plan.passes.Optimizer;
import dev.rtpgen.generator.code.SourceLayout;
import dev.rtpgen.generator.jvm.JvmLimits;
import dev.rtpgen.generator.names.JavaSchema;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.Javadoc;
import dev.rtpgen.generator.names.NaturalNames;
import dev.rtpgen.generator.sdp.FormatClass;
import dev.rtpgen.generator.sdp.SdpRecord;
import dev.rtpgen.generator.sdp.SdpTypes;
import dev.rtpgen.generator.values.CodecClass;
import dev.rtpgen.generator.values.EnumClass;
import dev.rtpgen.generator.values.ValueClass;
import dev.rtpgen.generator.view.MembersClass;
import dev.rtpgen.generator.view.ViewClass;
import dev.rtpgen.generator.writer.WriterClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Generates the Java sources for a schema's own packages. The output is deterministic. */
public final class JavaGenerator {
  private final JavaSchema context;
  private final List<GeneratedSource> sources = new ArrayList<>();
  private final Map<String, List<String>> services = new TreeMap<>();
  private final Map<ClassName, Position> origins = new HashMap<>();
  private final List<GeneratedCode.Clash> clashes = new ArrayList<>();

  private JavaGenerator(JavaSchema context) {
    this.context = context;
  }

  /**
   * Generates a schema that was compiled without errors.
   *
   * @param jspecify whether to mark what can be null, which needs JSpecify on the class path
   */
  public static GeneratedCode generate(Schema schema, boolean jspecify) {
    JavaGenerator generator = new JavaGenerator(new JavaSchema(schema, jspecify));
    schema.ownPackages().forEach(generator::addPackage);
    return new GeneratedCode(generator.sources, generator.services, generator.clashes);
  }

  private void addPackage(String packageName) {
    List<Struct> unionParts = new ArrayList<>();
    PinnedFields pinned = new PinnedFields(context.schema(), packageName);
    for (Declaration declaration : context.schema().declarations()) {
      if (!declaration.name().packageName().equals(packageName)) {
        continue;
      }
      Position at = declaration.position();
      boolean isUsers = declaration.doc().binding().isPresent();
      if (declaration instanceof EnumType enumType) {
        add(
            packageName,
            isUsers ? CodecClass.of(enumType) : new EnumClass(context, enumType).type(),
            at);
      } else if (declaration instanceof Struct struct) {
        JavaStruct shape = context.shape(struct);
        add(packageName, isUsers ? CodecClass.of(shape) : new ValueClass(shape).type(), at);
        ReadPlan reading = Optimizer.optimize(ReadPlan.of(shape));
        WritePlan writing = Optimizer.optimize(WritePlan.of(shape));
        add(
            packageName,
            new ViewClass(shape, reading, EditPlan.of(shape, pinned), writing.writtenChecks())
                .type(),
            at);
        add(packageName, new WriterClass(shape, writing).type(), at);
        if (struct.isUnion() || struct.membership() != null) {
          unionParts.add(struct);
        }
      }
    }
    addSdpDeclarations(packageName);
    if (!unionParts.isEmpty()) {
      TypeSpec.Builder members = new MembersClass(context, packageName, unionParts).type();
      add(packageName, members, unionParts.get(0).position());
      register(MemberProvider.class, MembersClass.nameIn(packageName));
    }
  }

  private void addSdpDeclarations(String packageName) {
    List<SdpTypes> sdpDeclarations =
        context.schema().sdpDeclarations().stream()
            .filter(declaration -> declaration.name().packageName().equals(packageName))
            .map(declaration -> new SdpTypes(context, declaration))
            .toList();
    for (SdpTypes types : sdpDeclarations) {
      if (types.declaration().doc().binding().isEmpty()) {
        add(packageName, new SdpRecord(types).build(), types.declaration().position());
      }
      add(packageName, new FormatClass(types).build(), types.declaration().position());
    }
    if (!sdpDeclarations.isEmpty()) {
      ClassName provider = ClassName.get(packageName, "SdpFormats");
      add(
          packageName,
          FormatClass.provider(provider, sdpDeclarations),
          sdpDeclarations.get(0).declaration().position());
      register(FormatProvider.class, provider);
    }
  }

  private void register(Class<?> service, ClassName provider) {
    services
        .computeIfAbsent(service.getName(), key -> new ArrayList<>())
        .add(provider.reflectionName());
  }

  private void add(String packageName, TypeSpec.Builder builder, Position origin) {
    // For users' Error Prone and NullAway. javac does not know "all", so its own warnings still
    // show.
    builder.addAnnotation(
        AnnotationSpec.builder(SuppressWarnings.class).addMember("value", "$S", "all").build());
    TypeSpec type =
        NaturalNames.addTo(builder).alwaysQualify(context.hiddenJavaLangNames(packageName)).build();
    ClassName name = ClassName.get(packageName, type.name());
    Position earlier = origins.putIfAbsent(name, origin);
    if (earlier != null) {
      String message = "the class " + name + " is also generated for the declaration at " + earlier;
      clashes.add(new GeneratedCode.Clash(origin, message + "; rename one of them"));
      return;
    }

    JavaFile file =
        JavaFile.builder(packageName, type)
            .addFileComment("Generated by rtpgen from $L. Do not edit.", Javadoc.fileName(origin))
            .skipJavaLangImports(true)
            .build();
    try {
      String text = SourceLayout.tidy(ascii(JvmLimits.fit(file.toString())));
      sources.add(new GeneratedSource(name.canonicalName(), text));
    } catch (JvmLimits.Exceeded e) {
      // A view that is too large comes with such a writer, and one error says it.
      if (clashes.stream().noneMatch(clash -> clash.position().equals(origin))) {
        String fix = "; move part of the declaration into another";
        clashes.add(
            new GeneratedCode.Clash(origin, "the class " + name + " " + e.getMessage() + fix));
      }
    }
  }

  /** Escapes the rest of Unicode, so that the source means the same under any encoding. */
  private static String ascii(String source) {
    StringBuilder text = new StringBuilder(source.length());
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c < 0x7f) {
        text.append(c);
      } else {
        text.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return text.toString();
  }
}
