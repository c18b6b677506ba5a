/** Where a stream's bytes come from and go to: files, pipes, devices and other programs. */
@NullMarked
package dev.rtpgen.rtp.io;

import org.jspecify.annotations.NullMarked;
