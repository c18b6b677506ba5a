package dev.rtpgen.processor;

import dev.rtpgen.core.spi.MemberProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic.Kind;

/**
 * A named module's service files are not read, so a provider that it leaves out is silently lost.
 */
final class Provides {
  private Provides() {}

  static List<Problem> missingIn(ModuleElement module, Build build, Elements elements) {
    List<String> listed =
        ElementFilter.providesIn(module.getDirectives()).stream()
            .flatMap(directive -> directive.getImplementations().stream())
            .map(provider -> provider.getQualifiedName().toString())
            .toList();
    List<Problem> problems = new ArrayList<>();
    for (Map.Entry<String, List<String>> service : build.services.entrySet()) {
      for (String provider : service.getValue()) {
        String packageName = provider.substring(0, Math.max(0, provider.lastIndexOf('.')));
        boolean needed =
            !service.getKey().equals(MemberProvider.class.getName())
                || build.extenders.contains(packageName);
        if (needed
            && !listed.contains(provider)
            && elements.getPackageElement(module, packageName) != null) {
          String fix = "provides " + service.getKey() + " with " + provider + ";";
          problems.add(
              new Problem(
                  Kind.WARNING,
                  "on the module path, nothing will find what "
                      + packageName
                      + " declares without: "
                      + fix,
                  module));
        }
      }
    }
    return problems;
  }
}
