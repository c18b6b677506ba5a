package dev.rtpgen.processor;

import javax.annotation.processing.Messager;
import javax.lang.model.element.Element;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic.Kind;

/** An error or a warning, and the element that it is shown at. */
record Problem(Kind kind, String message, Element element) {
  static Problem error(Element element, String message) {
    return new Problem(Kind.ERROR, message, element);
  }

  void reportTo(Messager messager) {
    messager.printMessage(kind, message, placed());
  }

  /** Java 17's compiler knows no position for a component, but its field has the same one. */
  private Element placed() {
    Element record = element.getEnclosingElement();
    if (element instanceof RecordComponentElement component && record != null) {
      for (Element field : ElementFilter.fieldsIn(record.getEnclosedElements())) {
        if (field.getSimpleName().equals(component.getSimpleName())) {
          return field;
        }
      }
    }
    return element;
  }
}
