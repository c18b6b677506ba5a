/** Keeps a build's output in step with its schemas. */
@NullMarked
package dev.rtpgen.dsl.build;

import org.jspecify.annotations.NullMarked;
