package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.rtpgen.capture.CaptureReader;
import dev.rtpgen.core.View;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.formats.tetra.TetraBlock;
import dev.rtpgen.monitor.Monitor;
import dev.rtpgen.rtp.RtpPacket;
import dev.rtpgen.testing.Javac;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The directions of docs/architecture.md. Maven already holds those between modules. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("/dev/rtpgen/it/") && !location.contains("/shaded/"))
          .importPackages("dev.rtpgen");

  @Test
  void importsBetweenPackagesRunOneWay() {
    slices()
        .matching("dev.rtpgen.(**)")
        .should()
        .beFreeOfCycles()
        // Released signatures make these packages and their spi name each other.
        .ignoreDependency(in("core"), in("core.spi"))
        .ignoreDependency(in("core.sdp"), in("core.sdp.spi"))
        // A session starts machinery that speaks of the released types beside it.
        .ignoreDependency(in("rtp.session"), in("rtp.internal.."))
        // A schema lists its SDP declarations, which refer to its structs.
        .ignoreDependency(equivalentTo(Schema.class), in("dsl.model.sdp"))
        .check(CLASSES);
  }

  private static DescribedPredicate<JavaClass> in(String packageName) {
    return resideInAPackage("dev.rtpgen." + packageName);
  }

  @Test
  void theInterpreterIsIndependentOfThePlanThatItChecks() {
    noClasses()
        .that()
        .resideInAPackage("dev.rtpgen.dsl.interpret..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.rtpgen.dsl.plan..")
        .check(CLASSES);
  }

  /** The tools run on the class path, where the JVM would let them in. */
  @ParameterizedTest
  @ValueSource(
      classes = {View.class, RtpPacket.class, CaptureReader.class, TetraBlock.class, Monitor.class})
  void aLibraryIsUsedOnlyThroughWhatItExports(Class<?> anchor) {
    ModuleDescriptor library =
        ModuleFinder.of(Path.of(Javac.classPathOf(anchor)))
            .findAll()
            .iterator()
            .next()
            .descriptor();
    assertThat(
            CLASSES.stream()
                .filter(type -> moduleOf(type).equals(library.name()))
                .flatMap(type -> type.getDirectDependenciesToSelf().stream())
                .filter(use -> !isAllowed(use, library))
                .map(Dependency::getDescription))
        .isEmpty();
  }

  private static boolean isAllowed(Dependency use, ModuleDescriptor library) {
    String user = moduleOf(use.getOriginClass());
    return user.equals(library.name())
        || library.exports().stream()
            .filter(export -> export.source().equals(use.getTargetClass().getPackageName()))
            .anyMatch(export -> !export.isQualified() || export.targets().contains(user));
  }

  private static String moduleOf(JavaClass type) {
    return type.getPackageName().replaceFirst("^(dev\\.rtpgen\\.\\w+).*", "$1");
  }

  @Test
  void noPackageOutgrowsOneJob() throws IOException {
    try (Stream<Path> files = Files.walk(Repository.root())) {
      Map<Path, Long> sizes =
          files
              .filter(file -> file.toString().matches(".*/src/main/java/dev/rtpgen/.*\\w\\.java"))
              .filter(file -> !file.endsWith("package-info.java"))
              .filter(file -> !file.toString().contains("/target/"))
              .collect(groupingBy(Path::getParent, counting()));
      assertThat(sizes).isNotEmpty();
      assertThat(sizes.entrySet().stream().filter(size -> size.getValue() > 28)).isEmpty();
    }
  }
}
