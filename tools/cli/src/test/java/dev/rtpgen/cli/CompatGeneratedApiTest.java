package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.generator.GeneratedSource;
import dev.rtpgen.generator.JavaGenerator;
import dev.rtpgen.schema.compat.Break;
import dev.rtpgen.schema.compat.Compatibility;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Checks the Java breaks that compat works out from schemas against the code that is generated. */
class CompatGeneratedApiTest {
  @Test
  void aJavaBreakIsReportedExactlyWhenADeclarationIsLost() throws IOException {
    String cases = Repository.read("tools/schema/src/test/resources/compat/cases.txt");
    List<String> wrong = new ArrayList<>();
    for (String text : cases.split("\n\n", -1)) {
      // An annotated record is not generated, so there is nothing to compare with.
      if (text.contains("@java")) {
        continue;
      }
      String edited = text.replaceAll("(?m)^[#>] .*", "");
      Schema older = compile(edited.replaceAll("«(.*?)→(.*?)»", "$1"));
      Schema newer = compile(edited.replaceAll("«(.*?)→(.*?)»", "$2"));
      Set<String> lost = api(older);
      lost.removeAll(api(newer));
      // A payload's record is promised through its builder, not its constructor.
      older.sdpDeclarations().stream()
          .filter(PayloadDeclaration.class::isInstance)
          .forEach(
              payload -> lost.removeIf(d -> d.startsWith("." + payload.name().name() + " new")));
      // A builder that lacks a value still compiles, and fails only when it runs.
      boolean reported =
          Compatibility.compare(older, newer).stream()
              .anyMatch(b -> b.kind() == Break.Kind.JAVA && !b.reason().contains("given a value"));
      if (reported == lost.isEmpty()) {
        wrong.add(text.lines().findFirst().orElseThrow() + " loses " + lost);
      }
    }
    assertThat(wrong).isEmpty();
  }

  private static Schema compile(String text) {
    return SchemaCompiler.compile(List.of(new SchemaSource("a.rtpdl", text))).schema();
  }

  /** The public classes, supertypes, methods, constants and record components. */
  private static Set<String> api(Schema schema) throws IOException {
    List<JavaFileObject> files =
        JavaGenerator.generate(schema, false).sources().stream()
            .map(CompatGeneratedApiTest::file)
            .toList();
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler().getTask(null, null, null, null, null, files);
    Set<String> api = new HashSet<>();
    task.parse()
        .forEach(unit -> unit.getTypeDecls().forEach(type -> add("", (ClassTree) type, api)));
    return api;
  }

  private static void add(String outer, ClassTree type, Set<String> api) {
    String name = outer + "." + type.getSimpleName();
    api.add(name + " " + type.getKind());
    type.getImplementsClause().forEach(parent -> api.add(name + " implements " + parent));
    boolean open = type.getKind() == Tree.Kind.INTERFACE;
    List<String> components = new ArrayList<>();
    for (Tree member : type.getMembers()) {
      if (member instanceof ClassTree nested && (open || isPublic(nested.getModifiers()))) {
        add(name, nested, api);
      } else if (member instanceof MethodTree method && (open || isPublic(method.getModifiers()))) {
        String called =
            method.getReturnType() == null
                ? "new"
                : method.getReturnType() + " " + method.getName();
        api.add(
            name
                + " "
                + called
                + method.getParameters().stream().map(VariableTree::getType).toList());
      } else if (member instanceof VariableTree field && isPublic(field.getModifiers())) {
        api.add(name + " " + field.getName());
      } else if (member instanceof VariableTree field
          && type.getKind() == Tree.Kind.RECORD
          && !field.getModifiers().getFlags().contains(Modifier.STATIC)) {
        api.add(name + " " + field.getType() + " " + field.getName() + "[]");
        components.add(field.getName().toString());
      }
    }
    api.add(name + " new " + components);
  }

  private static boolean isPublic(ModifiersTree modifiers) {
    return modifiers.getFlags().contains(Modifier.PUBLIC);
  }

  private static JavaFileObject file(GeneratedSource source) {
    return new SimpleJavaFileObject(
        URI.create("string:///" + source.path()), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source.text();
      }
    };
  }
}
