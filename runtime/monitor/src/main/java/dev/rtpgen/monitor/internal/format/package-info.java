/** What a payload type carries, as far as that decides what is measured. */
@NullMarked
package dev.rtpgen.monitor.internal.format;

import org.jspecify.annotations.NullMarked;
