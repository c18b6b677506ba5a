/** The headers of capture files and of the protocols in them. No part of the API. */
@NullMarked
@Schemas({"pcap.rtpdl", "pcapng.rtpdl", "link.rtpdl", "wifi.rtpdl", "tunnels.rtpdl", "ip.rtpdl"})
package dev.rtpgen.capture.internal;

import dev.rtpgen.core.Schemas;
import org.jspecify.annotations.NullMarked;
