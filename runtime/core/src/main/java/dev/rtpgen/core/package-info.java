/** What programs use with generated code: views, writers, violations and settings. */
@NullMarked
package dev.rtpgen.core;

import org.jspecify.annotations.NullMarked;
