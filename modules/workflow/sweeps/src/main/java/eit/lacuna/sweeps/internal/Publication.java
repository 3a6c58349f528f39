package eit.lacuna.sweeps.internal;

import eit.lacuna.figures.Figure;
import eit.lacuna.formats.Markup;
import eit.lacuna.methods.Offer;
import eit.lacuna.support.AtomicFile;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes a study's tables and figures. */
final class Publication {
  private static final String COMPARISON = "comparison.csv";

  private Publication() {}

  /** The files that trials will give, as far as that is known before they are computed. */
  static List<String> filesFor(List<PlannedTrial> trials) {
    Set<Metric> metrics = EnumSet.noneOf(Metric.class);
    for (PlannedTrial trial : trials) {
      metrics.add(
          trial.recording().isPresent() ? Metric.HIDDEN_ERROR_PERCENT : Metric.ERROR_PERCENT);
      if (trial.frequency().isPresent()) {
        metrics.addAll(List.of(Metric.ERROR_REAL_PERCENT, Metric.ERROR_IMAGINARY_PERCENT));
      }
      if (trial.interpolation().filter(method -> method.offers(Offer.ERROR_BARS)).isPresent()) {
        metrics.add(Metric.EXPECTED_ERROR_PERCENT);
      }
      if (trial.hasImage()) {
        metrics.add(Metric.OVERLAP);
      }
    }
    return Stream.of(
            Stream.of("results.csv", "results.md", "results.tex"),
            metrics.stream().map(metric -> metric.key() + ".png"),
            Stream.of("images.png").filter(unused -> metrics.contains(Metric.OVERLAP)))
        .flatMap(Function.identity())
        .toList();
  }

  /** Each further file is written only if {@code place} has room for it. */
  static void write(
      Results results, Optional<Figure> images, Function<String, Optional<Path>> place) {
    var page = new StringBuilder("# " + Markup.markdown(results.study.title) + "\n");
    var latex =
        new StringBuilder(
            "% Needs \\usepackage{booktabs}. The best entry of each comparison is bold.\n\n");
    BiConsumer<String, Figure> draw =
        (name, figure) -> {
          place.apply(name + ".png").ifPresent(figure::writePng);
          place.apply(name + ".pdf").ifPresent(figure::writePdf);
          page.append("\n![" + name + "](" + name + ".png)\n");
        };
    BiConsumer<String, CharSequence> save =
        (name, text) -> place.apply(name).ifPresent(file -> AtomicFile.writeText(file, text));
    for (Metric metric : results.metrics().stream().filter(Metric::isSummarised).toList()) {
      var summary = new Summary(results, metric);
      if (summary.numbers().size() > 0) {
        PrintedTable table = summary.printed();
        page.append(
            "\n## "
                + results.caption(metric.key())
                + "\n\n"
                + (results.hasSeeds()
                    ? "The quartiles are in brackets, and are the plot's bars.\n\n"
                    : "")
                + table.markdown());
        latex.append(table.latex());
        draw.accept(metric.key(), results.plot(metric.key()));
        save.accept(metric.key() + ".csv", summary.numbers().toCsv());
      }
    }
    var comparison = new Comparison(results);
    for (PrintedTable table : comparison.printed()) {
      page.append("\n## " + table.title() + "\n\n" + table.markdown());
      latex.append(table.latex());
    }
    if (!comparison.isEmpty()) {
      save.accept(COMPARISON, comparison.numbers().toCsv());
    }
    images.ifPresent(
        figure -> {
          page.append("\n## The first images\n");
          draw.accept("images", figure);
        });
    save.accept("results.csv", results.tidy().toCsv());
    save.accept("results.md", page);
    save.accept("results.tex", latex);
  }
}
