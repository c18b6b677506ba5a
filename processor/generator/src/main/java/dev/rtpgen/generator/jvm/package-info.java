/** Fits generated source to the JVM's limits on a method, a string and a class. Not public API. */
@NullMarked
package dev.rtpgen.generator.jvm;

import org.jspecify.annotations.NullMarked;
