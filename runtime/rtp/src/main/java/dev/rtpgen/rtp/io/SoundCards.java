package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/** Finds and opens Java Sound's devices. */
final class SoundCards {
  static final int BUFFER_MILLIS = 500;

  private SoundCards() {}

  static AudioFormat audioFormat(PcmFormat format) {
    return new AudioFormat((float) format.rate(), format.bits(), format.channels(), true, false);
  }

  static List<Device> list() {
    List<Device> devices = new ArrayList<>();
    for (Mixer.Info mixer : mixers(TargetDataLine.class)) {
      devices.add(new Device(Device.Kind.CAPTURE, mixer.getName(), mixer.getDescription()));
    }
    for (Mixer.Info mixer : mixers(SourceDataLine.class)) {
      devices.add(new Device(Device.Kind.PLAYBACK, mixer.getName(), mixer.getDescription()));
    }
    return devices;
  }

  private static List<Mixer.Info> mixers(Class<? extends DataLine> direction) {
    return Arrays.stream(AudioSystem.getMixerInfo())
        .filter(mixer -> AudioSystem.getMixer(mixer).isLineSupported(new Line.Info(direction)))
        .toList();
  }

  static <L extends DataLine> L open(Class<L> direction, String device, PcmFormat format)
      throws IOException {
    String kind = direction == TargetDataLine.class ? "capture" : "playback";
    List<Mixer.Info> mixers = mixers(direction);
    if (mixers.isEmpty()) {
      throw new IOException("this machine has no sound device for " + kind);
    }
    DataLine.Info wanted = new DataLine.Info(direction, audioFormat(format));
    try {
      L line =
          direction.cast(
              device.isEmpty()
                  ? AudioSystem.getLine(wanted)
                  : AudioSystem.getMixer(named(device, kind, mixers)).getLine(wanted));
      if (line instanceof TargetDataLine capture) {
        capture.open(audioFormat(format), format.bytesIn(BUFFER_MILLIS));
      } else {
        ((SourceDataLine) line).open(audioFormat(format), format.bytesIn(BUFFER_MILLIS));
      }
      return line;
    } catch (IllegalArgumentException e) {
      throw new IOException(name(device) + " has no " + kind + " at " + format, e);
    } catch (LineUnavailableException e) {
      throw new IOException(name(device) + " is busy, or has no " + kind + " at " + format, e);
    }
  }

  private static Mixer.Info named(String device, String kind, List<Mixer.Info> mixers)
      throws IOException {
    String part = device.toLowerCase(Locale.ROOT);
    List<Mixer.Info> matches = mixers.stream().filter(m -> m.getName().equals(device)).toList();
    if (matches.isEmpty()) {
      matches =
          mixers.stream().filter(m -> m.getName().toLowerCase(Locale.ROOT).contains(part)).toList();
    }
    if (matches.size() == 1) {
      return matches.get(0);
    }
    throw new IOException(
        String.format(
            "%s %s device is named \"%s\"; there are %s",
            matches.isEmpty() ? "no" : "more than one",
            kind,
            device,
            mixers.stream().map(Mixer.Info::getName).toList()));
  }

  static String name(String device) {
    return device.isEmpty() ? "the default sound device" : "sound device \"" + device + "\"";
  }

  /** Java Sound has no call that waits with a limit, so its lines are polled. */
  static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(2);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }
}
