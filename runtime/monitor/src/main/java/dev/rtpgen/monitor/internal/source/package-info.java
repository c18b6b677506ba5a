/** Puts one source's packets in order, and counts what became of them. */
@NullMarked
package dev.rtpgen.monitor.internal.source;

import org.jspecify.annotations.NullMarked;
