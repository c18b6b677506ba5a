package dev.rtpgen.core.spi;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Writer;
import java.util.List;
import java.util.function.Function;

/**
 * Describes one member of a union.
 *
 * @param <T> the member's value
 * @param union the union's interface
 * @param type the member's value class
 * @param selectors what must hold for the member to be chosen
 * @param newView makes a view
 * @param newWriter makes a writer
 */
public record Member<T>(
    Class<?> union,
    Class<T> type,
    List<Selector> selectors,
    Function<Settings, View<T, ?>> newView,
    Function<Settings, Writer<T>> newWriter) {}
