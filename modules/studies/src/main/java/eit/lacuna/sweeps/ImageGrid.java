package eit.lacuna.sweeps;

import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.formats.Table;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Some of a study's images: a row for each case, with the truth and a column for each method. */
final class ImageGrid {
  private static final int MOST_CASES = 4;
  private static final int MOST_METHODS = 7;
  private static final int SIZE = Figure.COLUMN / 4;

  private final List<Panel> panels = new ArrayList<>();
  private final boolean signed;
  private final ColourScale scale;

  private ImageGrid(boolean signed) {
    this.signed = signed;
    scale =
        signed
            ? ColourScale.diverging(0, 1)
            : ColourScale.thresholded(1, MonotonicityIndicator.THRESHOLD, 1);
  }

  /** Empty if no trial has an image. The cases are spread evenly over the study. */
  static Optional<Figure> of(
      List<PlannedTrial> trials, Function<PlannedTrial, Evaluation> evaluate) {
    Map<Integer, List<PlannedTrial>> byCase = new TreeMap<>();
    for (PlannedTrial trial : trials.stream().filter(PlannedTrial::hasImage).toList()) {
      byCase.computeIfAbsent(trial.values.dataset, unused -> new ArrayList<>()).add(trial);
    }
    List<List<PlannedTrial>> cases = List.copyOf(byCase.values());
    int count = Math.min(MOST_CASES, cases.size());
    List<List<Evaluation>> rows =
        IntStream.range(0, count)
            .mapToObj(i -> cases.get(i * cases.size() / count))
            .map(methods -> methods.stream().limit(MOST_METHODS).map(evaluate).toList())
            .filter(row -> row.stream().anyMatch(each -> each.image.isPresent()))
            .toList();
    boolean signed =
        rows.stream()
            .flatMap(List::stream)
            .anyMatch(each -> each.image.isPresent() && !each.unsigned);
    return rows.isEmpty() ? Optional.empty() : Optional.of(new ImageGrid(signed).figure(rows));
  }

  private Figure figure(List<List<Evaluation>> rows) {
    List<String> cases = rows.stream().map(this::add).toList();
    List<String> headings = new ArrayList<>();
    rows.get(0).get(0).data.picture().ifPresent(truth -> headings.add("truth"));
    for (Evaluation method : rows.get(0)) {
      CaseValues values = method.data.trial().values;
      Set<String> keys = new LinkedHashSet<>(List.of(Schema.RECONSTRUCTION));
      values.study.swept().stream().filter(Schema::isMethod).forEach(keys::add);
      String heading = values.label(List.copyOf(keys)).replace(", none", ", not interpolated");
      // Red must not suggest a sign where an image has none.
      headings.add(heading + (signed && method.unsigned ? " (shows no sign)" : ""));
    }
    String sign = signed ? "; if there is a sign, red is conductive" : "";
    int width = Math.max(SIZE, Figure.COLUMN / headings.size());
    return new Figure(panels, headings.size(), width, SIZE)
        .withColumnHeadings(headings)
        .withRowHeadings(cases)
        .withBarBelow(scale, "value / panel's maximum" + sign);
  }

  /** Adds the panels of one case, and returns its heading. */
  private String add(List<Evaluation> row) {
    PixelImage first = row.stream().flatMap(each -> each.image.stream()).findFirst().orElseThrow();
    Mesh mesh = first.mesh();
    Optional<CaseData.Picture> picture = row.get(0).data.picture();
    List<Optional<PixelImage>> images = new ArrayList<>();
    double z = mesh.centroid(first.peak()).z();
    if (picture.isPresent()) {
      CellSet cells = picture.get().region().cells(mesh);
      // Where a sign is wanted and none is known, the outline stands alone.
      IntToDoubleFunction change = picture.get().change().apply(mesh).orElse(cell -> 0);
      images.add(Optional.of(PixelImage.of(mesh, cells, signed ? change : cell -> 1)));
      // A solid is cut through the true inclusions, at their median height.
      DoubleStream heights = cells.stream().mapToDouble(cell -> mesh.centroid(cell).z());
      z = heights.sorted().skip(cells.size() / 2).findFirst().orElse(z);
    }
    row.forEach(each -> images.add(each.image));
    for (Optional<PixelImage> image : images) {
      Section cut = Section.horizontal(image.orElse(first).mesh(), z);
      var view = new SectionView(image.isEmpty() ? "no answer" : "", cut);
      image.ifPresent(each -> view.image(each.normalised(), scale));
      picture.ifPresent(truth -> view.outline(truth.inside()));
      panels.add(view);
    }
    CaseValues values = row.get(0).data.trial().values;
    String label = values.label(values.study.sweptData());
    return (label.isEmpty() ? values.study.title : label)
        + (mesh.dimension() == 3 ? ", cut at z = " + Table.number(z, 2) : "");
  }
}
