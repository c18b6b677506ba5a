/** The commands for live streams: send, receive and devices. */
@NullMarked
package dev.rtpgen.cli.stream;

import org.jspecify.annotations.NullMarked;
