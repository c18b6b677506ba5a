/**
 * The {@code inspect} command. {@code Inspection} sorts a capture's datagrams into streams, whose
 * packets each {@code StreamAnalyser} sees, and a report prints the result.
 */
@NullMarked
package dev.rtpgen.cli.inspect;

import org.jspecify.annotations.NullMarked;
