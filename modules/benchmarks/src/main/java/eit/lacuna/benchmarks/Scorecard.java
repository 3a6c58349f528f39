package eit.lacuna.benchmarks;

import eit.lacuna.formats.Markup;
import eit.lacuna.formats.Table;
import eit.lacuna.support.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Measured figures beside their bars. */
final class Scorecard {
  private static final Path PAGE = Path.of("docs", "performance.md");
  private static final Pattern GENERATED =
      Pattern.compile("(?s)(?<=<!-- make bench -->\n).*(?=<!-- end -->)");

  private final Table shown = new Table("work", "measured", "bar", "met");
  private final Table listed = new Table("work", "measured");
  private final Table data = new Table("id", "value");

  void note(String id, String work, double value) {
    add(id, work, value, "", "");
  }

  void atMost(String id, String work, double value, double bar) {
    add(id, work, value, "≤ " + Table.number(bar, 3), value <= bar ? "yes" : "NO");
  }

  void atLeast(String id, String work, double value, double bar) {
    add(id, work, value, "≥ " + Table.number(bar, 3), value >= bar ? "yes" : "NO");
  }

  /** Prints the figures beside their bars, and puts the figures alone into the manual. */
  void publish(String machine) throws IOException {
    String head = Markup.markdown(machine) + "\n\n";
    System.out.writeBytes((head + shown.toMarkdown()).getBytes(StandardCharsets.UTF_8));
    System.out.flush();
    AtomicFile.writeText(
        PAGE,
        GENERATED
            .matcher(Files.readString(PAGE))
            .replaceFirst(Matcher.quoteReplacement(head + listed.toMarkdown())));
    AtomicFile.writeText(PAGE.resolveSibling("performance.csv"), data.toCsv());
  }

  private void add(String id, String work, double value, String bar, String met) {
    shown.add(work, value, bar, Double.isNaN(value) ? "not measured" : met);
    listed.add(work, value);
    data.add(id, value);
  }
}
