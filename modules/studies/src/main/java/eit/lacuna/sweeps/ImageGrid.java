package eit.lacuna.sweeps;

import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.formats.Table;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Some of a study's images: a row for each case, with the truth and a column for each method. */
final class ImageGrid {
  private static final int MOST_CASES = 4;
  private static final int MOST_METHODS = 7;
  private static final int SIZE = Figure.COLUMN / 4;

  private ImageGrid() {}

  /** Empty if no trial has an image. The cases are spread evenly over the study. */
  static Optional<Figure> of(
      List<PlannedTrial> trials, Function<PlannedTrial, Evaluator.Evaluation> evaluate) {
    Map<Integer, List<PlannedTrial>> byCase = new TreeMap<>();
    for (PlannedTrial trial : trials.stream().filter(PlannedTrial::hasImage).toList()) {
      byCase.computeIfAbsent(trial.values().dataset, unused -> new ArrayList<>()).add(trial);
    }
    List<List<PlannedTrial>> cases = List.copyOf(byCase.values());
    int count = Math.min(MOST_CASES, cases.size());
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<PlannedTrial> methods = cases.get(i * cases.size() / count);
      var row = new Row(methods.stream().limit(MOST_METHODS).map(evaluate).toList());
      if (row.images().findAny().isPresent()) {
        rows.add(row);
      }
    }
    return rows.isEmpty() ? Optional.empty() : Optional.of(figure(rows));
  }

  private static Figure figure(List<Row> rows) {
    boolean signed = rows.stream().flatMap(Row::images).anyMatch(image -> !image.unsigned());
    boolean truth = rows.stream().anyMatch(row -> row.picture().isPresent());
    ColourScale scale =
        signed
            ? ColourScale.diverging(0, 1)
            : ColourScale.thresholded(1, MonotonicityIndicator.THRESHOLD, 1);
    List<String> headings = new ArrayList<>(truth ? List.of("truth") : List.of());
    for (int method = 0; method < rows.get(0).results.size(); method++) {
      int column = method;
      CaseValues values = rows.get(0).values(method);
      // Red must not suggest a sign where an image has none.
      boolean unsigned =
          rows.stream()
              .flatMap(row -> row.results.get(column).image().stream())
              .anyMatch(Evaluator.Image::unsigned);
      List<String> keys =
          Stream.concat(Stream.of(Schema.RECONSTRUCTION), values.study.swept().stream())
              .filter(Schema::isMethod)
              .distinct()
              .toList();
      String heading = values.label(keys).replace(", none", ", not interpolated");
      headings.add(heading + (signed && unsigned ? " (shows no sign)" : ""));
    }
    return new Figure(
            rows.stream().flatMap(row -> row.panels(scale, signed, truth).stream()).toList(),
            headings.size(),
            Math.max(SIZE, Figure.COLUMN / headings.size()),
            SIZE)
        .withColumnHeadings(headings)
        .withRowHeadings(rows.stream().map(Row::heading).toList())
        .withBarBelow(
            scale,
            "value / panel's maximum" + (signed ? "; if there is a sign, red is conductive" : ""));
  }

  /** One case, under each method. */
  private record Row(List<Evaluator.Evaluation> results) {
    CaseValues values(int method) {
      return results.get(method).data().trial().values();
    }

    Stream<Evaluator.Image> images() {
      return results.stream().flatMap(result -> result.image().stream());
    }

    Optional<CaseData.Picture> picture() {
      return results.get(0).data().picture();
    }

    private PixelImage first() {
      return images().findFirst().orElseThrow().pixels();
    }

    /** A solid is cut through the true inclusions, at their median height. */
    private double height() {
      Mesh mesh = first().mesh();
      double[] heights =
          picture().stream()
              .flatMapToInt(truth -> truth.region().cells(mesh).stream())
              .mapToDouble(cell -> mesh.centroid(cell).z())
              .sorted()
              .toArray();
      return heights.length > 0 ? heights[heights.length / 2] : mesh.centroid(first().peak()).z();
    }

    String heading() {
      CaseValues values = values(0);
      String label = values.label(values.study.sweptData());
      return (label.isEmpty() ? values.study.title : label)
          + (first().mesh().dimension() == 3 ? ", cut at z = " + Table.number(height(), 2) : "");
    }

    List<Panel> panels(ColourScale scale, boolean signed, boolean withTruth) {
      double z = height();
      Mesh mesh = first().mesh();
      List<Panel> panels = new ArrayList<>();
      if (withTruth) {
        Optional<PixelImage> truth = picture().map(each -> truth(each, mesh, signed));
        panels.add(view(truth, "not known", z, scale));
      }
      results.forEach(
          result ->
              panels.add(view(result.image().map(Evaluator.Image::pixels), "no answer", z, scale)));
      return panels;
    }

    private static PixelImage truth(CaseData.Picture picture, Mesh mesh, boolean signed) {
      Optional<IntToDoubleFunction> change = picture.change().apply(mesh);
      // Where a sign is wanted and none is known, the outline stands alone.
      return PixelImage.of(
          mesh, picture.region().cells(mesh), signed ? change.orElse(cell -> 0) : cell -> 1);
    }

    private Panel view(Optional<PixelImage> image, String otherwise, double z, ColourScale scale) {
      var view =
          new SectionView(
              image.isEmpty() ? otherwise : "",
              Section.horizontal(image.orElseGet(this::first).mesh(), z));
      image.ifPresent(each -> view.image(each.normalised(), scale));
      picture().ifPresent(truth -> view.outline(truth.inside()));
      return view;
    }
  }
}
