package eit.lacuna.sweeps;

import eit.lacuna.figures.Figure;
import eit.lacuna.formats.Markup;
import eit.lacuna.formats.NoteTable;
import eit.lacuna.support.AtomicFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Writes a study's tables and figures. */
final class Publication {

  private static final String NEEDS = "% Needs \\usepackage{booktabs}.\n";

  /** The files that nearly every study gives. The others are known only from its results. */
  static final List<String> USUAL =
      List.of(
          "results.csv",
          "results.md",
          "results.tex",
          "error_percent.png",
          NoteTable.FILE,
          "provenance.md");

  private Publication() {}

  /** {@code place} gives the path for each file's name. */
  static void write(Results results, Optional<Figure> images, Function<String, Path> place) {
    var page = new StringBuilder("# " + Markup.markdown(results.study.title) + "\n");
    var latex =
        new StringBuilder(
            NEEDS
                + "% These are all tables, the main one first. Each also has a file of its own.\n");
    BiConsumer<String, Figure> draw =
        (name, figure) -> {
          figure.writePng(place.apply(name + ".png"));
          figure.writePdf(place.apply(name + ".pdf"));
          page.append("\n![" + name + "](" + name + ".png)\n");
        };
    BiConsumer<String, CharSequence> save =
        (name, text) -> AtomicFile.writeText(place.apply(name), text);
    BiConsumer<String, PrintedTable> show =
        (name, table) -> page.append("\n## " + table.title() + "\n\n" + table.markdown());
    BiConsumer<String, PrintedTable> print =
        (name, table) -> {
          String text =
              table.latex(results.study.title, StudyFile.stem(results.study.file) + "-" + name);
          latex.append("\n% " + name + ".tex\n" + text);
          save.accept(name + ".tex", NEEDS + text);
        };
    var comparison = new Comparison(results);
    for (Metric metric : mainFirst(results)) {
      var summary = new Summary(results, metric);
      if (summary.numbers().size() > 0) {
        show.accept(metric.key(), summary.printed(false));
        print.accept(metric.key(), summary.printed(true));
        draw.accept(metric.key(), results.plot(metric.key()));
        save.accept(metric.key() + ".csv", summary.numbers().toCsv());
      }
      comparison
          .printed(metric)
          .ifPresent(table -> show.andThen(print).accept(metric.key() + "_comparison", table));
    }
    if (comparison.numbers.size() > 0) {
      save.accept("comparison.csv", comparison.numbers.toCsv());
    }
    if (images.isPresent()) {
      page.append("\n## Some of the images\n");
      draw.accept("images", images.get());
    }
    save.accept("results.csv", results.tidy().toCsv());
    save.accept("results.md", page);
    save.accept("results.tex", latex);
  }

  /** Images are the main thing unless the interpolation is the only method that varies. */
  private static List<Metric> mainFirst(Results results) {
    List<String> swept = results.study.swept();
    boolean images = swept.contains(Schema.RECONSTRUCTION) || !swept.contains(Schema.INTERPOLATION);
    return results.metrics().stream()
        .filter(metric -> metric.isSummarised() && (results.study.withGreit || !metric.isOfGreit()))
        .sorted(Comparator.comparing(metric -> !(images && metric == Metric.OVERLAP)))
        .toList();
  }
}
