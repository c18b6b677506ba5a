/** What a receiver can count about one RTP source. */
@NullMarked
package dev.rtpgen.rtp.stats;

import org.jspecify.annotations.NullMarked;
