/** Measures streams and fills XR blocks. */
@SuppressWarnings("module") // The tools are built after this module.
module dev.rtpgen.monitor {
  requires transitive dev.rtpgen.formats;
  requires static org.jspecify;

  exports dev.rtpgen.monitor;
  exports dev.rtpgen.monitor.internal to
      dev.rtpgen.analysis,
      dev.rtpgen.cli,
      dev.rtpgen.probe;
  exports dev.rtpgen.monitor.internal.format to
      dev.rtpgen.analysis,
      dev.rtpgen.probe;
  exports dev.rtpgen.monitor.internal.loss to
      dev.rtpgen.analysis,
      dev.rtpgen.probe;
  exports dev.rtpgen.monitor.internal.ts to
      dev.rtpgen.analysis,
      dev.rtpgen.cli,
      dev.rtpgen.probe;
  exports dev.rtpgen.monitor.internal.sync to
      dev.rtpgen.analysis,
      dev.rtpgen.probe;
  exports dev.rtpgen.monitor.internal.source to
      dev.rtpgen.analysis,
      dev.rtpgen.probe;
  exports dev.rtpgen.monitor.internal.xr to
      dev.rtpgen.analysis,
      dev.rtpgen.probe;
  exports dev.rtpgen.monitor.internal.live to
      dev.rtpgen.analysis,
      dev.rtpgen.cli,
      dev.rtpgen.probe;
}
