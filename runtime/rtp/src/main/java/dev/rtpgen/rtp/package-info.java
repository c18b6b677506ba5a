/**
 * RTP, RTCP and XR framing, generated from the schemas in this package. Start from {@link
 * RtpPacket}, {@link RtcpCompound} or {@link XrBlock}.
 */
@NullMarked
@Schemas({"rtp.rtpdl", "rtcp.rtpdl", "sdes.rtpdl", "xr.rtpdl", "xr-traces.rtpdl", "xr-voip.rtpdl"})
package dev.rtpgen.rtp;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
