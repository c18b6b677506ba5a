package dev.rtpgen.dsl.model.sdp;

import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.List;

/**
 * An {@code xr} or {@code extension} declaration: a name in an SDP attribute, the text that follows
 * the name, and the layouts that the name stands for.
 *
 * @param tokens the names or URIs that are read; the first is written
 * @param blocks the structs that the token asks for, or an extension's one layout
 * @param value what follows the name
 */
public record AttributeDeclaration(
    TypeRef name,
    boolean isExtension,
    List<String> tokens,
    List<TypeRef> blocks,
    TextType.Group value,
    List<Rule> rules,
    Doc doc,
    Position position)
    implements SdpDeclaration {
  public AttributeDeclaration {
    tokens = List.copyOf(tokens);
    blocks = List.copyOf(blocks);
    rules = List.copyOf(rules);
  }

  /** The attribute that has the name, up to its colon. */
  public String attribute() {
    return isExtension ? "a=extmap" : "a=rtcp-xr";
  }

  /** An extension's layout. */
  public PayloadDeclaration.Body layout() {
    return new PayloadDeclaration.Body(blocks.get(0), List.of(), Expr.TRUE, null, null, null);
  }

  @Override
  public List<TextField> fields() {
    return value.fields();
  }
}
