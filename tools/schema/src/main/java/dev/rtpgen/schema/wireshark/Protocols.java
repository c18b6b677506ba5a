package dev.rtpgen.schema.wireshark;

import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.schema.wireshark.Dissector.Rtcp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Decides which of some packages' declarations become protocols. */
final class Protocols {
  private Protocols() {}

  static List<Protocol> of(Schema schema, Set<String> packages, Rtcp rtcp, Described described) {
    List<Protocol> protocols = new ArrayList<>(PayloadProtocols.of(schema, packages, described));
    for (SdpDeclaration declaration : schema.sdpDeclarations()) {
      if (declaration instanceof AttributeDeclaration attribute
          && attribute.isExtension()
          && packages.contains(attribute.name().packageName())) {
        protocols.add(Protocol.of(attribute, schema, described.takeId(attribute)));
      }
    }
    List<Struct> structs =
        schema.structs().stream().filter(s -> packages.contains(s.name().packageName())).toList();
    Set<TypeRef> parts = new HashSet<>();
    Reach reach = new Reach(schema);
    structs.stream().flatMap(reach::inside).forEach(part -> parts.add(part.name()));
    protocols.forEach(payload -> payload.shown().forEach(body -> parts.add(body.name())));
    for (Struct struct : structs) {
      Membership membership = struct.membership();
      // Wireshark has its own dissectors for the framing: RTP, and RTCP packets by their type.
      boolean framing = struct.name().packageName().equals(rtcp.packet().packageName());
      if (membership != null && membership.union().equals(rtcp.xrBlock())) {
        protocols.add(Protocol.of(struct, schema.struct(membership.union())));
      } else if (membership != null && membership.union().equals(rtcp.packet())) {
        if (!framing || membership.selectors().size() > 1) {
          protocols.add(Protocol.of(struct, schema.struct(membership.union())));
        }
      } else if (!framing && !parts.contains(struct.name())) {
        protocols.add(Protocol.of(struct, null));
      }
    }
    protocols.sort(Comparator.comparing(protocol -> protocol.name().toString()));
    return protocols;
  }
}
