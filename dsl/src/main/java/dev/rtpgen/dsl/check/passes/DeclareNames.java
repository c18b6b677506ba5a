package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Primitive;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.check.Symbols;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.DeclarationSyntax;
import dev.rtpgen.dsl.syntax.FileSyntax;
import dev.rtpgen.dsl.syntax.Name;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives each declaration its full name, which must be its alone and usable in Java. */
final class DeclareNames implements Pass {
  private static final Set<String> JAVA_KEYWORDS =
      Set.of(
          ("_ abstract assert boolean break byte case catch char class const continue default do"
                  + " double else enum extends final finally float for goto if implements import"
                  + " instanceof int interface long native new package private protected public"
                  + " return short static strictfp super switch synchronized throw throws"
                  + " transient try void volatile while")
              .split(" ", -1));
  private static final Set<String> NOT_CLASS_NAMES =
      Set.of("permits", "record", "sealed", "var", "yield");

  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    Map<TypeRef, Symbols.Symbol> declared = new LinkedHashMap<>();
    // Classes whose names differ only in case would overwrite each other's files on some systems.
    Map<String, Name> byLowerCase = new HashMap<>();
    for (FileSyntax file : program.files()) {
      checkPackage(file.packageLine(), diagnostics);
      for (DeclarationSyntax syntax : file.declarations()) {
        Name name = syntax.name();
        TypeRef type = new TypeRef(file.packageName(), name.text());
        Name earlier =
            byLowerCase.putIfAbsent(
                file.packageName() + "." + name.text().toLowerCase(Locale.ROOT), name);
        if (earlier != null) {
          String clash =
              earlier.text().equals(name.text())
                  ? " is already declared at "
                  : " differs only in case from " + earlier + " at ";
          diagnostics.report(Code.DUPLICATE_NAME, name.span(), type + clash + earlier.span());
        }
        checkTypeName(name, diagnostics);
        declared.putIfAbsent(type, new Symbols.Symbol(type, syntax, file));
      }
    }
    return program.withSymbols(new Symbols(program.files(), declared));
  }

  private static void checkPackage(@Nullable Name name, Diagnostics diagnostics) {
    if (name == null) {
      return;
    }
    for (String part : name.text().split("\\.", -1)) {
      if (JAVA_KEYWORDS.contains(part)) {
        diagnostics.report(
            Code.RESERVED_NAME,
            name.span(),
            part + " is a Java keyword, so it cannot be part of a package's name");
      }
    }
  }

  private static void checkTypeName(Name name, Diagnostics diagnostics) {
    if (Primitive.is(name.text())) {
      diagnostics.report(
          Code.RESERVED_NAME, name.span(), name + " is a built-in type", "choose another name");
    } else if (JAVA_KEYWORDS.contains(name.text()) || NOT_CLASS_NAMES.contains(name.text())) {
      diagnostics.report(
          Code.RESERVED_NAME,
          name.span(),
          name + " cannot name a Java class",
          "choose another name");
    }
  }
}
