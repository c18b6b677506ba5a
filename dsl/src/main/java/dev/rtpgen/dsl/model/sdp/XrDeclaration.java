package dev.rtpgen.dsl.model.sdp;

import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.List;

/**
 * An {@code xr} declaration.
 *
 * @param tokens the names that are read; the first is written
 * @param blocks the structs that the token asks for
 * @param value what follows the name
 */
public record XrDeclaration(
    TypeRef name,
    List<String> tokens,
    List<TypeRef> blocks,
    TextType.Group value,
    List<Rule> rules,
    Doc doc,
    Position position)
    implements SdpDeclaration {
  public XrDeclaration {
    tokens = List.copyOf(tokens);
    blocks = List.copyOf(blocks);
    rules = List.copyOf(rules);
  }

  @Override
  public List<TextField> fields() {
    return value.fields();
  }
}
