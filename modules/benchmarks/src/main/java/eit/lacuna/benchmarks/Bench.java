package eit.lacuna.benchmarks;

import eit.lacuna.formats.Markup;
import eit.lacuna.formats.Table;
import eit.lacuna.support.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * {@code make bench}, run from the project's top folder. The argument is a regular expression for
 * the IDs of the rows to measure, or empty for all. The other rows keep their figures.
 */
final class Bench {
  private static final Path PAGE = Path.of("docs", "performance.md");
  private static final Path DATA = Path.of("docs", "performance.csv");

  private Bench() {}

  public static void main(String[] arguments) throws IOException {
    String only = String.join("|", arguments);
    List<Row> chosen =
        Row.all().stream().filter(row -> only.isEmpty() || row.id().matches(only)).toList();
    if (chosen.isEmpty()) {
      System.err.println("No ID in docs/performance.csv matches the whole of ONLY=" + only);
      System.exit(2);
    }
    try {
      measure(chosen);
      if (only.isEmpty()) {
        rewrite("(?<=<!-- make bench -->\n).*", Markup.markdown(machine()));
      }
    } finally {
      FileUtils.deleteQuietly(Inputs.FOLDER.toFile());
    }
  }

  /** Prints the figures beside their bars, and puts the figures alone into the manual. */
  private static void measure(List<Row> chosen) throws IOException {
    Map<String, Double> stored = new HashMap<>();
    for (String line : Files.readAllLines(DATA)) {
      String[] cells = line.split(",", -1);
      stored.put(cells[0], NumberUtils.toDouble(cells[1], Double.NaN));
    }
    var shown = new Table("id", "work", "measured", "bar", "met");
    var listed = new Table("work", "measured");
    var data = new Table("id", "value");
    for (Row row : Row.all()) {
      double value = stored.getOrDefault(row.id(), Double.NaN);
      if (chosen.contains(row)) {
        System.err.println("Measuring " + row.id());
        value = row.measure();
        shown.add(row.id(), row.work(), value, row.bar(), row.verdict(value));
      }
      listed.add(row.work(), value);
      data.add(row.id(), value);
    }
    System.out.writeBytes(shown.toMarkdown().getBytes(StandardCharsets.UTF_8));
    System.out.flush();
    rewrite("(?m)(^\\|.*\n)+", listed.toMarkdown());
    AtomicFile.writeText(DATA, data.toCsv());
  }

  private static String machine() {
    return "%s, %s cores, Java %s; %s."
        .formatted(
            Processes.procEntry("cpuinfo", "model name").orElse(System.getProperty("os.arch")),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("java.version"),
            Figures.octave("").said("peer").orElse("no Octave"));
  }

  private static void rewrite(String part, String text) throws IOException {
    AtomicFile.writeText(
        PAGE, Files.readString(PAGE).replaceFirst(part, Matcher.quoteReplacement(text)));
  }
}
