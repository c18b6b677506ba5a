/** The annotation processor, which generates codecs while javac runs. */
@NullMarked
package dev.rtpgen.processor;

import org.jspecify.annotations.NullMarked;
