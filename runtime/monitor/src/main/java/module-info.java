/** Measures streams and fills XR blocks. */
module dev.rtpgen.monitor {
  requires transitive dev.rtpgen.formats;
  requires static org.jspecify;

  exports dev.rtpgen.monitor;
}
