/**
 * The typed values of SDP attributes. Each has a {@code parse} method for the text after the
 * attribute's colon, which throws {@link IllegalArgumentException} with the rule that is broken.
 * {@code MediaDescription} finds the lines that apply to a stream.
 */
@NullMarked
package dev.rtpgen.core.sdp.attribute;

import org.jspecify.annotations.NullMarked;
