package dev.rtpgen.dsl.interpret;

import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of decoded bits: the whole, a field that is on the wire (constants, derived fields
 * and reserved bits too), or an element of a list.
 *
 * @param path as violations give it; empty for the whole
 * @param field the field, or for an element its list; null for the whole
 * @param struct the layout of the children, if they are fields; for a union, the member's
 * @param bitOffset from the first bit that was decoded
 */
public record Node(
    String path,
    @Nullable Field field,
    @Nullable Struct struct,
    long bitOffset,
    long bits,
    Value value,
    List<Node> children) {

  public Node {
    children = List.copyOf(children);
  }
}
