package eit.lacuna.sweeps.internal;

import eit.lacuna.formats.Markup;
import eit.lacuna.formats.Table;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table for a manuscript, whose cells are text.
 *
 * @param labels the headings of the first columns, which name the rows
 * @param heads those of the columns of figures
 */
record PrintedTable(String title, List<String> labels, List<String> heads, List<List<Cell>> rows) {
  /** A value, perhaps the best of its kind, and what follows it. */
  record Cell(String value, boolean best, String rest) {
    static Cell of(Object value) {
      return new Cell(
          value instanceof Double number ? Table.number(number, 6) : value.toString(), false, "");
    }
  }

  /** About so many characters fill a line of an article. */
  private static final int LINE = 74;

  String markdown() {
    return "| "
        + Stream.concat(labels.stream(), heads.stream())
            .map(Markup::markdown)
            .collect(Collectors.joining(" | "))
        + " |\n"
        + "|---".repeat(labels.size())
        + "|--:".repeat(heads.size())
        + "|\n"
        + rows.stream()
            .map(
                row ->
                    row.stream()
                        .map(cell -> text(cell, Markup::markdown, "**", "**"))
                        .collect(Collectors.joining(" | ", "| ", " |\n")))
            .collect(Collectors.joining());
  }

  /** For the package booktabs; a table that is too wide is cut into several. */
  String latex() {
    var text = new StringBuilder();
    int all = labels.size() + heads.size();
    int first = labels.size();
    while (first < all) {
      List<Integer> columns = new ArrayList<>(IntStream.range(0, labels.size()).boxed().toList());
      do {
        columns.add(first++);
      } while (first < all && columns.stream().mapToInt(this::width).sum() + width(first) <= LINE);
      text.append(tabular(columns));
    }
    return text.toString();
  }

  private String tabular(List<Integer> columns) {
    Function<IntFunction<String>, String> line =
        cell -> columns.stream().map(cell::apply).collect(Collectors.joining(" & ", "", " \\\\\n"));
    UnaryOperator<String> escaped =
        words -> Markup.latex(words).replace("∞", "$\\infty$").replace("−", "$-$");
    return "\\noindent\\begin{tabular}{"
        + "l".repeat(labels.size())
        + "r".repeat(columns.size() - labels.size())
        + "}\n\\toprule\n"
        + "\\multicolumn{"
        + columns.size()
        + "}{l}{"
        + escaped.apply(title)
        + "} \\\\\n\\midrule\n"
        + line.apply(column -> escaped.apply(heading(column)))
        + "\\midrule\n"
        + rows.stream()
            .map(row -> line.apply(column -> text(row.get(column), escaped, "\\textbf{", "}")))
            .collect(Collectors.joining())
        + "\\bottomrule\n\\end{tabular}\n\\par\\bigskip\n\n";
  }

  private String heading(int column) {
    return column < labels.size() ? labels.get(column) : heads.get(column - labels.size());
  }

  private int width(int column) {
    return 2
        + rows.stream()
            .map(row -> row.get(column))
            .mapToInt(cell -> cell.value().length() + cell.rest().length())
            .reduce(heading(column).length(), Math::max);
  }

  private static String text(Cell cell, UnaryOperator<String> escaped, String open, String close) {
    return (cell.best() ? open + escaped.apply(cell.value()) + close : escaped.apply(cell.value()))
        + escaped.apply(cell.rest());
  }

  /** Three digits, zeros included, with a true minus. */
  static String figure(double value) {
    String text = Table.number(value, 3);
    if (value != 0 && text.matches("-?[\\d.]+")) {
      var number = new BigDecimal(text);
      text =
          number
              .setScale(
                  number.scale() + Math.max(0, 3 - number.precision()), RoundingMode.UNNECESSARY)
              .toPlainString();
    }
    return text.replace("inf", "∞").replaceFirst("^-", "−");
  }
}
