package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;

import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import dev.rtpgen.core.sdp.attribute.MasterKey;
import dev.rtpgen.rtp.srtp.SrtpReceiver;
import dev.rtpgen.rtp.srtp.SrtpSender;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * SRTP's unprotect path. The first byte chooses the suite, an MKI, and RTP or RTCP. The rest is
 * dropped untouched as it is, since the fuzzer has no key; once protected, it passes exactly once.
 */
final class SrtpTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (int choice = 0; choice < 16; choice++) {
      String packet =
          choice < 8
              ? "b1000001000000a00000000700000008bede000131abcd00ff000003"
              : "80c900010000000781ca00020000000701016100";
      seeds.add(HexFormat.of().parseHex("%02x%s%s".formatted(choice, packet, "80".repeat(24))));
    }
    return seeds;
  }

  @Override
  public boolean run(byte[] input) {
    if (input.length == 0) {
      return false;
    }
    CryptoSuite suite = List.of(CryptoSuite.values()).get(input[0] & 3);
    byte[] mki = new byte[input[0] & 4];
    Arrays.fill(mki, (byte) 0x80);
    MasterKey key = new MasterKey(new byte[suite.keyBytes() + suite.saltBytes()], 1000, mki);
    Crypto crypto = new Crypto(1, suite, List.of(key));
    boolean rtcp = (input[0] & 8) != 0;
    int length = input.length - 1;
    SrtpReceiver receiver = new SrtpReceiver(crypto);
    checkDropped(receiver, rtcp, input.clone(), length);

    SrtpSender sender = new SrtpSender(crypto);
    byte[] bytes = Arrays.copyOf(input, input.length + sender.rtcpOverhead());
    int sealed;
    try {
      sealed = rtcp ? sender.protectRtcp(bytes, 1, length) : sender.protectRtp(bytes, 1, length);
    } catch (IllegalArgumentException e) {
      check(e.getMessage().contains("inside its header"), e);
      return false;
    }
    byte[] replay = bytes.clone();
    byte[] forged = bytes.clone();
    int bit = Math.floorMod(Arrays.hashCode(input), 8 * sealed);
    forged[1 + bit / 8] ^= (byte) (1 << (bit % 8));
    checkDropped(receiver, rtcp, forged, sealed);
    check(unprotect(receiver, rtcp, bytes, sealed) == length, "dropped", receiver.lastDrop());
    check(Arrays.equals(bytes, 0, input.length, input, 0, input.length), "changed");
    checkDropped(receiver, rtcp, replay, sealed);
    return true;
  }

  private static void checkDropped(SrtpReceiver receiver, boolean rtcp, byte[] bytes, int length) {
    byte[] before = bytes.clone();
    check(unprotect(receiver, rtcp, bytes, length) == -1, "accepted");
    check(Arrays.equals(bytes, before), "a dropped packet was changed");
  }

  private static int unprotect(SrtpReceiver receiver, boolean rtcp, byte[] bytes, int length) {
    return rtcp
        ? receiver.unprotectRtcp(bytes, 1, length)
        : receiver.unprotectRtp(bytes, 1, length);
  }

  @Override
  public long allowance(int inputSize) {
    return (1 << 20) + 64L * inputSize;
  }
}
