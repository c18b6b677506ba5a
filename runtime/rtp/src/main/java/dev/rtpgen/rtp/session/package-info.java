/** Live RTP sessions. Start with {@link dev.rtpgen.rtp.session.RtpSession}. */
@NullMarked
package dev.rtpgen.rtp.session;

import org.jspecify.annotations.NullMarked;
