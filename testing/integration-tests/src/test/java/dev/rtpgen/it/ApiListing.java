package dev.rtpgen.it;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What compiled programs can link against, as lines that each start with a type's name. */
final class ApiListing {
  /** Marks what a subclass or an annotation's user must supply. A later release may add none. */
  static final String DEMANDS = " demands ";

  private ApiListing() {}

  /** The public types in the exported packages of the module that holds a class. */
  static List<Class<?>> exportedBeside(Class<?> anchor)
      throws IOException, URISyntaxException, ClassNotFoundException {
    Path location = Path.of(anchor.getProtectionDomain().getCodeSource().getLocation().toURI());
    ModuleReference module = ModuleFinder.of(location).findAll().iterator().next();
    List<String> exported =
        module.descriptor().exports().stream()
            .filter(export -> !export.isQualified())
            .map(ModuleDescriptor.Exports::source)
            .toList();
    List<Class<?>> types = new ArrayList<>();
    try (ModuleReader reader = module.open();
        Stream<String> entries = reader.list()) {
      for (String entry : entries.filter(name -> name.matches("dev/[^-]*\\.class")).toList()) {
        String name = entry.substring(0, entry.lastIndexOf('.')).replace('/', '.');
        Class<?> type = Class.forName(name, false, anchor.getClassLoader());
        if (exported.contains(type.getPackageName()) && isVisible(type)) {
          types.add(type);
        }
      }
    }
    return types;
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return Modifier.isPublic(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  /** The lines that a release promises. */
  static Set<String> promised(Class<?> type) {
    Set<String> lines = new TreeSet<>();
    addMembers(type, type, lines);
    Arrays.stream(type.getDeclaredConstructors()).forEach(made -> add(type, made, lines));
    for (Class<?> above : supertypes(type).toList()) {
      if (isVisible(above) && !above.getName().contains(".internal.")) {
        lines.add(type.getName() + " is " + above.getName());
      }
    }
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
      lines.add(type.getName() + " is open");
    }
    return lines;
  }

  /** The same, and the members that it inherits, since a member may move up. */
  static Set<String> offered(Class<?> type) {
    Set<String> lines = promised(type);
    Set<String> inherited = new TreeSet<>();
    supertypes(type).forEach(above -> addMembers(type, above, inherited));
    inherited.stream().filter(line -> !line.contains(DEMANDS)).forEach(lines::add);
    return lines;
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.<Class<?>>concat(
            Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .flatMap(above -> Stream.concat(Stream.of(above), supertypes(above)))
        // What the JDK's own types implement changes with the JDK.
        .filter(above -> type.getName().startsWith("dev.rtpgen."));
  }

  private static void addMembers(Class<?> type, Class<?> declarer, Set<String> lines) {
    Stream.<Member>concat(
            Arrays.stream(declarer.getDeclaredFields()),
            Arrays.stream(declarer.getDeclaredMethods()))
        .forEach(member -> add(type, member, lines));
  }

  private static void add(Class<?> type, Member member, Set<String> lines) {
    int modifiers = member.getModifiers();
    boolean forSubclasses =
        Modifier.isProtected(modifiers) && !Modifier.isFinal(type.getModifiers());
    if (member.isSynthetic() || !(Modifier.isPublic(modifiers) || forSubclasses)) {
      return;
    }
    String access =
        Modifier.toString(modifiers & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC));
    lines.add(type.getName() + " has " + access + " " + signature(member));
    if (member instanceof Method method
        && Modifier.isAbstract(modifiers)
        && method.getDefaultValue() == null) {
      lines.add(type.getName() + DEMANDS + signature(method));
    }
  }

  private static String signature(Member member) {
    if (member instanceof Field field) {
      return field.getType().getTypeName() + " " + field.getName();
    }
    Executable call = (Executable) member;
    String name =
        call instanceof Method method
            ? method.getReturnType().getTypeName() + " " + method.getName()
            : "new";
    String thrown = call.getExceptionTypes().length == 0 ? "" : " throws ";
    return name
        + "("
        + names(call.getParameterTypes())
        + ")"
        + thrown
        + names(call.getExceptionTypes());
  }

  private static String names(Class<?>[] types) {
    return Arrays.stream(types).map(Class::getTypeName).collect(joining(", "));
  }
}
