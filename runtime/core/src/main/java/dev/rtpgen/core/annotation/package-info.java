/** Declares layouts and fmtp parameters on Java records, in place of a schema file. */
@NullMarked
package dev.rtpgen.core.annotation;

import org.jspecify.annotations.NullMarked;
