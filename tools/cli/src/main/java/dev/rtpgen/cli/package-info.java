/** The rtpgen command. Its flags and output are public; its classes are not. */
@NullMarked
package dev.rtpgen.cli;

import org.jspecify.annotations.NullMarked;
