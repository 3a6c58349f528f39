package eit.lacuna.sweeps;

import eit.lacuna.formats.Markup;
import eit.lacuna.formats.Table;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table for a manuscript, whose cells are text.
 *
 * @param legend whole sentences on how to read it, or nothing
 * @param labels the headings of the first columns, which name the rows
 * @param heads those of the columns of figures
 */
record PrintedTable(
    String title, String legend, List<String> labels, List<String> heads, List<List<Cell>> rows) {
  /** A value, perhaps the best of its kind, and what follows it. */
  record Cell(String value, boolean best, String rest) {
    static Cell of(Object value) {
      return new Cell(value.toString(), false, "");
    }
  }

  /** About so many characters fill a line of an article. */
  private static final int LINE = 74;

  /** And about so many rows fill a page. */
  private static final int PAGE = 36;

  String markdown() {
    return (legend.isEmpty() ? "" : legend + "\n\n")
        + markdown(headings())
        + "|---".repeat(labels.size())
        + "|--:".repeat(heads.size())
        + "|\n"
        + rows.stream().map(PrintedTable::markdown).collect(Collectors.joining());
  }

  private static String markdown(List<Cell> row) {
    return row.stream()
        .map(cell -> text(cell, Markup::markdown, "**", "**"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  /**
   * A float for the package booktabs. A table that is too wide even in small print is cut into
   * several, and one that is too long goes on in further floats.
   *
   * @param about the study's title
   */
  String latex(String about, String label) {
    List<String> floats = new ArrayList<>();
    int room = 0;
    for (List<Integer> columns : blocks()) {
      for (int from = 0; from < rows.size(); from += PAGE) {
        List<List<Cell>> some = rows.subList(from, Math.min(rows.size(), from + PAGE));
        String tabular = tabular(columns, some);
        if (some.size() > room) {
          floats.add(tabular);
          room = PAGE;
        } else {
          floats.add(floats.remove(floats.size() - 1) + "\\par\\medskip\n" + tabular);
        }
        room -= some.size() + 3;
      }
    }
    String first =
        Markup.latex(
            (about.replaceFirst("(?<![.!?])$", ".") + " " + title + ". " + legend).strip());
    String name = "tab:" + label.replaceAll("[^\\p{Alnum}]+", "-");
    var text = new StringBuilder();
    String caption = "\\caption{" + first + "}\n\\label{" + name + "}\n";
    for (String tabulars : floats) {
      text.append("\\begin{table}[htbp]\n\\centering\n" + caption + tabulars + "\\end{table}\n");
      caption = "\\caption{Table~\\ref{" + name + "}, continued.}\n";
    }
    return text.toString();
  }

  /** The columns of each part that fits a line in small print; all begin with the labels. */
  private List<List<Integer>> blocks() {
    List<List<Integer>> blocks = new ArrayList<>();
    int all = labels.size() + heads.size();
    int first = labels.size();
    while (first < all) {
      List<Integer> columns = new ArrayList<>(IntStream.range(0, labels.size()).boxed().toList());
      do {
        columns.add(first++);
      } while (first < all
          && columns.stream().mapToInt(this::width).sum() + width(first) <= 1.5 * LINE);
      blocks.add(columns);
    }
    return blocks;
  }

  private String tabular(List<Integer> columns, List<List<Cell>> some) {
    Function<List<Cell>, String> line =
        row ->
            columns.stream()
                .map(at -> text(row.get(at), Markup::latex, "\\textbf{", "}"))
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
    int width = columns.stream().mapToInt(this::width).sum();
    String size = width <= LINE ? "" : width <= 1.25 * LINE ? "\\footnotesize" : "\\scriptsize";
    return (size.isEmpty() ? "" : size + "\\setlength{\\tabcolsep}{3pt}\n")
        + "\\begin{tabular}{"
        + "l".repeat(labels.size())
        + "r".repeat(columns.size() - labels.size())
        + "}\n\\toprule\n"
        + line.apply(headings())
        + "\\midrule\n"
        + some.stream().map(line).collect(Collectors.joining())
        + "\\bottomrule\n\\end{tabular}\n";
  }

  private List<Cell> headings() {
    return Stream.concat(labels.stream(), heads.stream()).map(Cell::of).toList();
  }

  private int width(int column) {
    return 2
        + rows.stream()
            .map(row -> row.get(column))
            .mapToInt(cell -> cell.value().length() + cell.rest().length())
            .reduce(headings().get(column).value().length(), Math::max);
  }

  private static String text(Cell cell, UnaryOperator<String> escaped, String open, String close) {
    return (cell.best() ? open + escaped.apply(cell.value()) + close : escaped.apply(cell.value()))
        + escaped.apply(cell.rest());
  }

  /** The brackets that follow a figure. */
  static String interval(double low, double high) {
    return " (" + figure(low) + ", " + figure(high) + ")";
  }

  /** Three digits, zeros included, with a true minus. */
  static String figure(double value) {
    String text = Table.number(value, 3);
    if (value != 0 && text.matches("-?[\\d.]+")) {
      var number = new BigDecimal(text);
      int scale = number.scale() + Math.max(0, 3 - number.precision());
      text = number.setScale(scale, RoundingMode.UNNECESSARY).toPlainString();
    }
    return text.replace("inf", "∞").replaceFirst("^-", "−");
  }
}
