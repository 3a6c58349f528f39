package eit.lacuna.experiments;

import eit.lacuna.figures.Figure;
import eit.lacuna.formats.Markup;
import eit.lacuna.formats.Table;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Output;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A page of Markdown, and the data files and figures that go with it. */
public final class Report {
  private final String title;

  /** Each is given the function from a path below the output folder to a link from the page. */
  private final List<Function<UnaryOperator<String>, String>> blocks = new ArrayList<>();

  private final Map<String, Supplier<String>> data = new LinkedHashMap<>();
  private final Map<String, Supplier<Figure>> figures = new LinkedHashMap<>();

  /** An empty report; the title is plain text. */
  public Report(String title) {
    this.title = title;
  }

  /** The title. */
  public String title() {
    return title;
  }

  /** Adds Markdown, formatted as by {@link String#format} with {@code %s} for every argument. */
  public Report text(String markdown, Object... arguments) {
    Object[] shown =
        Arrays.stream(arguments).map(a -> a instanceof Double x ? Table.number(x, 3) : a).toArray();
    String text = arguments.length == 0 ? markdown : String.format(Locale.ROOT, markdown, shown);
    blocks.add(link -> text.strip());
    return this;
  }

  /**
   * Adds a conclusion as {@link #text} does, and says so if the numbers beside it contradict it.
   */
  public Report conclusion(boolean holds, String markdown, Object... arguments) {
    return text((holds ? "" : "**The numbers here contradict this:** ") + markdown, arguments);
  }

  /** Adds a table to the page. */
  public Report table(Table table) {
    blocks.add(link -> table.toMarkdown().strip());
    return this;
  }

  /** Adds {@code reports/data/NAME.csv} and a link to it; {@code lacuna verify} compares these. */
  public Report data(String name, Table table) {
    String path = "reports/data/" + name + ".csv";
    data.put(path, table::toCsv);
    blocks.add(link -> "Numbers: [" + name + ".csv](" + link.apply(path) + ").");
    return this;
  }

  /** Adds a PNG at a path below the output folder; it is drawn only when it is written. */
  public Report figure(String path, Supplier<Figure> figure) {
    figures.put(path, figure);
    blocks.add(link -> "![" + Markup.markdown(title) + "](" + link.apply(path) + ")");
    return this;
  }

  /** Adds another report as a section, with its files. */
  public Report section(Report other) {
    data.putAll(other.data);
    figures.putAll(other.figures);
    blocks.add(link -> other.markdown(link).replaceAll("(?m)^#", "##").strip());
    return this;
  }

  /** The text of each data file, by its path below the output folder. */
  Map<String, String> dataFiles() {
    Map<String, String> files = new LinkedHashMap<>();
    data.forEach((path, csv) -> files.put(path, csv.get()));
    return files;
  }

  /** The page, the figures and the data, as paths from the output folder. */
  List<String> paths(String page) {
    return Stream.of(Set.of(page), figures.keySet(), data.keySet()).flatMap(Set::stream).toList();
  }

  /** Drafts the page, the figures and the data. */
  void write(Output output, String page) {
    AtomicFile.writeText(output.draft(page), markdown(path -> link(page, path)));
    figures.forEach((path, figure) -> figure.get().writePng(output.draft(path)));
    dataFiles().forEach((path, csv) -> AtomicFile.writeText(output.draft(path), csv));
  }

  private static String link(String page, String path) {
    return Path.of(page).resolveSibling("").relativize(Path.of(path)).toString().replace('\\', '/');
  }

  private String markdown(UnaryOperator<String> link) {
    return blocks.stream()
        .map(block -> "\n" + block.apply(link) + "\n")
        .collect(Collectors.joining("", "# " + Markup.markdown(title) + "\n", ""));
  }
}
