package dev.rtpgen.core.sdp.spi;

import java.util.List;
import java.util.ServiceLoader;

/** The formats of one package. Generated providers are registered for {@link ServiceLoader}. */
public interface FormatProvider {
  /** How the packages of the built-in formats start. Any other format of the same name wins. */
  String BUILT_IN = "dev.rtpgen.formats.";

  /** Its {@code payload} declarations. */
  List<PayloadFormat<?>> payloadFormats();

  /** Its {@code xr} declarations. */
  List<XrFormat<?>> xrFormats();

  /** Its {@code extension} declarations. */
  default List<ExtensionFormat<?>> extensionFormats() {
    return List.of();
  }
}
