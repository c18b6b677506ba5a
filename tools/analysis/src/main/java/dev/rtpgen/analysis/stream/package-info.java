/** What is counted, checked and measured of each stream. */
@NullMarked
package dev.rtpgen.analysis.stream;

import org.jspecify.annotations.NullMarked;
