package dev.rtpgen.probe;

import dev.rtpgen.rtp.internal.loop.Binding;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/**
 * Serves a probe's figures to Prometheus. Labels come from the command line and the SDP files and
 * never from packets, so the number of series is fixed by the number of streams.
 */
public final class MetricsServer implements Closeable {
  private static final int MAX_SCRAPES = 64;

  private final HTTPServer server;
  private final InetSocketAddress address;

  /** Listens on that address alone. */
  public MetricsServer(Probe probe, InetSocketAddress wanted) throws IOException {
    // A scraper that stalls holds a thread for so many seconds.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "5");
    System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "30");
    try {
      server =
          HTTPServer.builder()
              .inetAddress(wanted.getAddress())
              .port(wanted.getPort())
              .registry(registry(probe))
              .executorService(
                  new ThreadPoolExecutor(
                      1, MAX_SCRAPES, 1, TimeUnit.MINUTES, new SynchronousQueue<>()))
              .buildAndStart();
    } catch (IOException e) {
      throw new IOException(
          "cannot serve metrics on " + Binding.text(wanted) + ": " + e.getMessage(), e);
    }
    address = new InetSocketAddress(wanted.getAddress(), server.getPort());
  }

  private static PrometheusRegistry registry(Probe probe) {
    PrometheusRegistry registry = new PrometheusRegistry();
    for (Metric metric : Metric.values()) {
      String name = "rtpgen_" + metric.key();
      if (metric.isCounter()) {
        CounterWithCallback.builder()
            .name(name)
            .help(metric.help())
            .labelNames("stream")
            .callback(series -> each(probe, metric, series::call))
            .register(registry);
      } else {
        GaugeWithCallback.builder()
            .name(name)
            .help(metric.help())
            .labelNames("stream")
            .callback(series -> each(probe, metric, series::call))
            .register(registry);
      }
    }
    return registry;
  }

  private static void each(Probe probe, Metric metric, BiConsumer<Double, String> series) {
    for (StreamFigures stream : probe.figures()) {
      Double value = stream.values().get(metric);
      if (value != null) {
        series.accept(value, stream.name());
      }
    }
  }

  /** Where the metrics are. */
  public String url() {
    return "http://" + Binding.text(address) + "/metrics";
  }

  @Override
  public void close() {
    server.close();
  }
}
