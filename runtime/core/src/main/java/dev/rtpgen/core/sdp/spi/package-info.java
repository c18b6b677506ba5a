/**
 * What generated payload formats are made of. Programs call the public methods of {@link
 * dev.rtpgen.core.sdp.spi.PayloadFormat}, {@link dev.rtpgen.core.sdp.spi.XrFormat} and {@link
 * dev.rtpgen.core.sdp.spi.PayloadBody}, and name {@link dev.rtpgen.core.sdp.spi.FormatProvider} in
 * a module. Only generated code extends those types or uses the others.
 */
@NullMarked
package dev.rtpgen.core.sdp.spi;

import org.jspecify.annotations.NullMarked;
