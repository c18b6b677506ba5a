/** What a receiver can count about one RTP source. It serves our own tools, and is no API. */
@NullMarked
package dev.rtpgen.rtp.internal.stats;

import org.jspecify.annotations.NullMarked;
