package dev.rtpgen.capture;

import dev.rtpgen.capture.internal.AvsHeaderView;
import dev.rtpgen.capture.internal.PrismHeaderView;
import dev.rtpgen.capture.internal.RadiotapHeaderView;
import dev.rtpgen.capture.internal.SnapHeaderView;
import dev.rtpgen.capture.internal.WifiControlView;
import dev.rtpgen.capture.internal.WifiDataHeaderView;
import dev.rtpgen.capture.internal.WifiSubframeHeaderView;

/** Takes off the headers of 802.11 and its radios. Each method answers what follows its header. */
final class WifiLayer {
  private final RadiotapHeaderView radiotap = new RadiotapHeaderView();
  private final PrismHeaderView prism = new PrismHeaderView();
  private final AvsHeaderView avs = new AvsHeaderView();
  private final WifiControlView control = new WifiControlView();
  private final WifiDataHeaderView data = new WifiDataHeaderView();
  private final WifiSubframeHeaderView subframe = new WifiSubframeHeaderView();
  private final SnapHeaderView snap = new SnapHeaderView();
  private final Remainder laterSubframes = new Remainder();
  private final Remainder rest;
  private final Omissions omissions;
  private boolean padded;

  WifiLayer(Remainder rest, Omissions omissions) {
    this.rest = rest;
    this.omissions = omissions;
  }

  Layer radiotap() {
    if (!rest.take(radiotap)) {
      return Layer.UNREADABLE;
    }
    if (radiotap.isCorrupt()) {
      return omissions.other("802.11 with a bad checksum");
    }
    padded = radiotap.isPadded();
    return Layer.WIFI;
  }

  Layer prism() {
    return rest.take(prism) ? Layer.WIFI : Layer.UNREADABLE;
  }

  Layer avs() {
    return rest.take(avs) ? Layer.WIFI : Layer.UNREADABLE;
  }

  Layer header() {
    boolean hasPadding = padded;
    padded = false;
    if (rest.peek(control) && !control.hasData()) {
      return omissions.other("802.11 without data");
    } else if (!rest.take(data) || (hasPadding && !rest.skip(-data.wireSize() & 3))) {
      return Layer.UNREADABLE;
    } else if (control.encrypted()) {
      return omissions.unopened("encrypted 802.11");
    } else if (data.isFragment()) {
      return omissions.unopened("fragmented 802.11");
    } else if (data.isAggregate()) {
      return Layer.WIFI_SUBFRAME;
    }
    return rest.peek(snap) && !snap.hasEtherType()
        ? omissions.unopened("802.11 data without an EtherType")
        : Layer.SNAP;
  }

  Layer subframe() {
    if (!rest.take(subframe)) {
      return Layer.UNREADABLE;
    }
    laterSubframes.set(rest);
    if (!laterSubframes.skip((int) subframe.paddedLength())) {
      laterSubframes.size = 0;
    }
    rest.endAfter(Math.min(subframe.length(), rest.originalSize));
    return Layer.SNAP;
  }

  /** Goes on to the next subframe of the last aggregate, if there is one. */
  boolean resumeAggregate() {
    if (laterSubframes.size <= WifiSubframeHeaderView.WIRE_SIZE) {
      return false;
    }
    rest.set(laterSubframes);
    laterSubframes.size = 0;
    return true;
  }
}
