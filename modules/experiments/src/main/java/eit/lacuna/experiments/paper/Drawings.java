package eit.lacuna.experiments.paper;

import static eit.lacuna.experiments.paper.FigureTwo.FILLED;
import static eit.lacuna.experiments.paper.FigureTwo.SHOWN;
import static eit.lacuna.experiments.paper.FigureTwo.entry;
import static eit.lacuna.experiments.paper.FigureTwo.error;
import static eit.lacuna.figures.LinePlot.Style.DASHED;
import static eit.lacuna.figures.LinePlot.Style.POINTS;
import static eit.lacuna.figures.LinePlot.Style.SOLID;

import eit.lacuna.experiments.paper.Reconstructions.Image;
import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.LinePlot;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.figures.SolidView;
import eit.lacuna.formats.Table;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.simulation.Phantom;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Draws Figures 1 to 5. */
final class Drawings {
  /** All pixels over this share of an image's maximum have one colour. */
  static final double SATURATION = 0.5;

  private static final ColourScale CONDUCTIVITY = ColourScale.rising(1, 2);
  private static final String ENTRY = "entry of V, column by column";

  private Drawings() {}

  /** Figure 1. */
  static Figure disk(Conductivity truth, Mesh pixelMesh, Phantom phantom) {
    Mesh mesh = truth.mesh();
    Section section = Section.horizontal(mesh, 0);
    var part = new Box(new Point(0.47, -0.5, 0), new Point(1.01, 0.04, 0));
    PixelImage sigma = PixelImage.of(mesh, mesh.allCells(), truth::at);
    var body = new SectionView("(a) true σ", section).image(sigma, CONDUCTIVITY).frame(part);
    var pixels = new SectionView("(c) pixels", Section.horizontal(pixelMesh, 0)).grid();
    Completion.RADII.forEach(body::bound);
    Completion.RADII.forEach(pixels::bound);
    var detail =
        new SectionView("(b) σ₀ in the square", section, part).grid().outline(phantom::contains);
    return sheet(List.of(body, detail, pixels));
  }

  /** Figure 2. */
  static Figure voltages(
      MeasurementMatrix truth, MeasurementMatrix linear, MeasurementMatrix geometric) {
    var voltages =
        new LinePlot(
            "(a) The first 50 voltages; bound r = 0.7",
            ENTRY,
            "voltage change V, in 0.001 model units");
    // The curves coincide on the measured entries, so the dashed one lies on top.
    voltages.add("geometric", SOLID, SHOWN, n -> n, n -> 1000 * entry(geometric, n));
    voltages.add("linear", DASHED, SHOWN, n -> n, n -> 1000 * entry(linear, n));
    voltages.add("true", POINTS, SHOWN, n -> n, n -> 1000 * entry(truth, n)).inBlack();
    var errors =
        new LinePlot(
            "(b) The error of each interpolated entry", ENTRY, "error in % of the true value");
    errors.add("geometric", POINTS, FILLED, n -> n, n -> error(geometric, truth, n));
    errors.add("linear", POINTS, FILLED, n -> n, n -> error(linear, truth, n)).logarithmicY();
    for (int n : FILLED) {
      voltages.between(0, SHOWN.size() + 1).shade(n - 0.5, n + 0.5);
      errors.between(0, SHOWN.size() + 1).shade(n - 0.5, n + 0.5);
    }
    return new Figure(List.of(voltages, errors), 1, Figure.COLUMN, 340);
  }

  /** Figure 3. */
  static Figure planarImages(List<Image> images, Phantom phantom) {
    Section section = Section.horizontal(images.get(0).beta().mesh(), 0);
    List<Panel> panels = new ArrayList<>();
    for (Image image : images) {
      String title = "(" + (char) ('a' + panels.size()) + ") " + shortName(image);
      panels.add(
          new SectionView(title, section)
              .image(image.beta(), scale(image.beta().largest()))
              .outline(phantom::contains));
    }
    return new Figure(panels, 5, Figure.COLUMN / 5, 114)
        .withRowHeadings(
            Reconstructions.NOISE_LEVELS.stream()
                .map(level -> "noise δ = " + Table.number(100 * level, 3) + " %")
                .toList())
        .withBarBelow(scale(100), "β in % of the panel's maximum");
  }

  /** Figure 4. */
  static Figure cylinder(Conductivity truth, Mesh pixelMesh, Phantom phantom) {
    Mesh mesh = truth.mesh();
    Point across = centre(phantom, 1).minus(centre(phantom, 0));

    var body =
        new SolidView("(a) true σ", mesh, across)
            .body(mesh.cellsWhere(cell -> truth.at(cell) != 1), CONDUCTIVITY, 2, 1);
    var pixels = new SolidView("(c) pixels", pixelMesh, across).grid();
    Completion.RADII.forEach(body::bound);
    Completion.RADII.forEach(pixels::bound);
    return sheet(List.of(body, new SolidView("(b) σ₀ and its mesh", mesh, across).grid(), pixels));
  }

  /** Figure 5. Pixels are the more opaque the larger their β. */
  static Figure solidImages(List<Image> images, Phantom phantom) {
    Point across = centre(phantom, 1).minus(centre(phantom, 0));
    var tank = new SolidView("", images.get(0).beta().mesh(), across).outline(phantom::contains);
    List<Panel> panels = new ArrayList<>();
    for (Image image : images) {
      SolidView view = tank.again("(" + (char) ('a' + panels.size()) + ") " + image.data());
      for (double level : List.of(MonotonicityIndicator.THRESHOLD, 0.33, 0.42, SATURATION)) {
        view.body(image.beta().above(level), scale(1), level, Math.pow(level / SATURATION, 3));
      }
      panels.add(view);
    }
    return new Figure(panels, 3, 280, 280)
        .withBarBelow(scale(100), "β in % of the image's maximum");
  }

  /** Two slices through each image of Figure 5, and through each on pixels of equal volume. */
  static Figure slices(List<Image> judged, List<Image> equal, Phantom phantom) {
    Mesh mesh = judged.get(0).beta().mesh();
    Section upright = Section.vertical(mesh, centre(phantom, 0), centre(phantom, 1));
    Section flat = Section.horizontal(mesh, centre(phantom, 1).z());
    List<Panel> panels = new ArrayList<>();
    BiConsumer<List<Image>, Section> row =
        (images, cut) ->
            images.forEach(
                image ->
                    panels.add(
                        new SectionView("", cut)
                            .image(image.beta().normalised(), scale(1))
                            .outline(phantom::contains)));
    row.accept(judged, upright);
    row.accept(equal, upright);
    row.accept(equal, flat);
    return new Figure(panels, 5, Figure.COLUMN / 5, 96)
        .withColumnHeadings(judged.stream().map(Drawings::shortName).toList())
        .withRowHeadings(
            List.of(
                "(a) tetrahedra: the slice through both inclusions",
                "(b) pixels of equal volume: the same slice",
                "(c) pixels of equal volume: the slice at mid-height"))
        .withBarBelow(scale(100), "β in % of the image's maximum");
  }

  /** The layout of Figures 1 and 4. */
  private static Figure sheet(List<Panel> panels) {
    return new Figure(panels, 3, Figure.COLUMN / 3, 178)
        .withRowHeadings(
            List.of("dark: electrodes; red: inclusions; blue: bounds r = 0.7, 0.8, 0.9"))
        .withBarBelow(CONDUCTIVITY, "conductivity, in units of σ₀");
  }

  private static ColourScale scale(double largest) {
    return ColourScale.thresholded(largest, MonotonicityIndicator.THRESHOLD, SATURATION);
  }

  private static Point centre(Phantom phantom, int inclusion) {
    return phantom.inclusions().get(inclusion).shape().centre();
  }

  /** What fits above a small panel. */
  private static String shortName(Image image) {
    return image.data().replace("geometric, ", "").replace(" matrix", "");
  }
}
