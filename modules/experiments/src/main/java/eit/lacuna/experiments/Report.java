package eit.lacuna.experiments;

import eit.lacuna.figures.Figure;
import eit.lacuna.formats.Markup;
import eit.lacuna.formats.Table;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Output;
import eit.lacuna.support.Resources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A page of Markdown, and the data files and figures that go with it. */
public final class Report {
  /** The folder of the data files, below the output folder. */
  static final String DATA = "reports/data";

  private final String title;

  /** Each is given the page's path, from which its links start. */
  private final List<UnaryOperator<String>> blocks = new ArrayList<>();

  final Map<String, Table> data = new LinkedHashMap<>();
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
    blocks.add(page -> text.strip());
    return this;
  }

  /**
   * Adds a conclusion as {@link #text} does, and says so if the numbers beside it contradict it.
   */
  public Report conclusion(boolean holds, String markdown, Object... arguments) {
    return text((holds ? "" : "**The numbers here contradict this:** ") + markdown, arguments);
  }

  /** Adds the passage PAGE/NAME as {@link #text} does: that of pages/PAGE.md under NAME. */
  public Report say(String passage, Object... arguments) {
    return conclude(true, passage, arguments);
  }

  /** Adds such a passage as a {@link #conclusion}. */
  public Report conclude(boolean holds, String passage, Object... arguments) {
    String[] place = passage.split("/", -1);
    String page = Resources.text(Report.class, "pages/" + place[0] + ".md") + "<!--";
    String markdown = StringUtils.substringBetween(page, "<!-- " + place[1] + " -->\n", "<!--");
    return conclusion(holds, Objects.requireNonNull(markdown, passage), arguments);
  }

  /** Adds a table to the page. */
  public Report table(Table table) {
    blocks.add(page -> table.toMarkdown().strip());
    return this;
  }

  /** Adds {@code reports/data/NAME.csv} and a link to it; {@code lacuna verify} compares these. */
  public Report data(String name, Table table) {
    data.put(name, table);
    blocks.add(page -> "Numbers: [" + name + ".csv](" + link(page, dataPath(name)) + ").");
    return this;
  }

  /** Adds a PNG at a path below the output folder; it is drawn only when it is written. */
  public Report figure(String path, Supplier<Figure> figure) {
    figures.put(path, figure);
    blocks.add(page -> "![" + Markup.markdown(title) + "](" + link(page, path) + ")");
    return this;
  }

  /** Adds another report as a section, with its files. */
  public Report section(Report other) {
    data.putAll(other.data);
    figures.putAll(other.figures);
    blocks.add(page -> other.markdown(page).replaceAll("(?m)^#", "##").strip());
    return this;
  }

  /** Drafts the page, the figures and the data. */
  void write(Output output, String page) {
    AtomicFile.writeText(output.draft(page), markdown(page));
    figures.forEach((path, figure) -> figure.get().writePng(output.draft(path)));
    data.forEach(
        (name, table) -> AtomicFile.writeText(output.draft(dataPath(name)), table.toCsv()));
  }

  /** The page, the figures and the data, as paths from the output folder. */
  Stream<String> paths(String page) {
    return Stream.of(
            Stream.of(page),
            figures.keySet().stream(),
            data.keySet().stream().map(Report::dataPath))
        .flatMap(paths -> paths);
  }

  private static String dataPath(String name) {
    return DATA + "/" + name + ".csv";
  }

  private static String link(String page, String path) {
    return Path.of(page).resolveSibling("").relativize(Path.of(path)).toString().replace('\\', '/');
  }

  private String markdown(String page) {
    return blocks.stream()
        .map(block -> "\n" + block.apply(page) + "\n")
        .collect(Collectors.joining("", "# " + Markup.markdown(title) + "\n", ""));
  }
}
