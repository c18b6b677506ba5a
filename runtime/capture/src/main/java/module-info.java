/** Reads UDP and TCP payloads from pcap and pcapng files, and writes pcap. */
module dev.rtpgen.capture {
  requires dev.rtpgen.core;
  requires static org.jspecify;

  exports dev.rtpgen.capture;
}
