package dev.rtpgen.dsl.syntax;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import java.util.List;

/** Reads a look-up table as the chains of {@code ?:} that it stands for. */
record TableReader(Tokens tokens, ExpressionReader expressions) {
  /** The value of the first row whose cells hold the keys, or else 0. */
  ExpressionSyntax column(RtpdlParser.TableContext table, int column) {
    List<ExpressionSyntax> keys = expressions.arguments(table.arguments());
    List<RtpdlParser.TableRowContext> rows = table.tableRow();
    ExpressionSyntax value = new ExpressionSyntax.Numeral(tokens.span(table), 0);
    for (int i = rows.size() - 1; i >= 0; i--) {
      RtpdlParser.TableRowContext row = rows.get(i);
      Span span = tokens.span(row);
      if (row.tableCell().size() != keys.size() || row.expression().size() != table.name().size()) {
        throw new Refusal(
            Code.BAD_ARGUMENTS,
            span,
            "each row of this table needs %d before the colon, and %d after it"
                .formatted(keys.size(), table.name().size()),
            "separate columns with commas, and the values of one cell with |");
      }
      value =
          new ExpressionSyntax.Ternary(
              span, test(row, keys), expressions.read(row.expression(column)), value);
    }
    return value;
  }

  private ExpressionSyntax test(RtpdlParser.TableRowContext row, List<ExpressionSyntax> keys) {
    ExpressionSyntax test = new ExpressionSyntax.Truth(tokens.span(row), true);
    for (int i = 0; i < keys.size(); i++) {
      RtpdlParser.TableCellContext cell = row.tableCell(i);
      if (!cell.getText().equals("_")) {
        Span span = tokens.span(cell);
        ExpressionSyntax holds =
            new ExpressionSyntax.RangeTest(
                span, keys.get(i), cell.range().stream().map(expressions::range).toList());
        test =
            test instanceof ExpressionSyntax.Truth
                ? holds
                : new ExpressionSyntax.Infix(span, "&&", test, holds);
      }
    }
    return test;
  }
}
