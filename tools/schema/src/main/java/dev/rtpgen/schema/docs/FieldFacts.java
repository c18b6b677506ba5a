package dev.rtpgen.schema.docs;

import dev.rtpgen.dsl.model.BitDiagram;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a reference page says of one field, for a tool that shows one field at a time. */
public final class FieldFacts {
  private FieldFacts() {}

  /** The field's row of the page's table: Markdown by column name, without the field's name. */
  public static Map<String, String> of(Schema schema, Struct struct, Field field) {
    Page page = new Page("");
    new FieldRows(schema, new Links(List.of()), struct, BitDiagram.of(schema, struct)).addTo(page);
    Block.Table table = (Block.Table) page.blocks.get(0);
    List<Text> row = table.rows().get(struct.fields().indexOf(field));
    Map<String, String> facts = new LinkedHashMap<>();
    for (int i = 1; i < row.size(); i++) {
      if (!row.get(i).isEmpty()) {
        facts.put(
            table.columns().get(i),
            row.get(i).spans().stream()
                .map(span -> span.isCode() ? "`" + span.words() + "`" : span.words())
                .collect(Collectors.joining()));
      }
    }
    return facts;
  }
}
