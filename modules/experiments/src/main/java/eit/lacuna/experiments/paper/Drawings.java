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
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.simulation.Phantom;
import java.util.ArrayList;
import java.util.List;

/** Draws Figures 1 to 5. */
final class Drawings {
  /** All pixels over this share of an image's maximum have one colour. */
  static final double SATURATION = 0.5;

  private static final String ENTRY = "entry of V, column by column";

  private Drawings() {}

  /** Figure 1. */
  static Figure disk(Conductivity truth, Mesh pixelMesh) {
    Mesh mesh = truth.mesh();
    CellSet all = mesh.allCells();
    Section section = Section.horizontal(mesh, 0);
    ColourScale scale = ColourScale.diverging(1, 1);
    var body =
        new SectionView("(a) true σ", section).image(PixelImage.of(mesh, all, truth::at), scale);
    var pixels = new SectionView("(c) pixels", Section.horizontal(pixelMesh, 0)).grid();
    Completion.RADII.forEach(body::bound);
    Completion.RADII.forEach(pixels::bound);
    var reference =
        new SectionView("(b) σ₀ and its mesh", section)
            .image(PixelImage.of(mesh, all, cell -> 1), scale)
            .grid();
    return sheet(List.of(body, reference, pixels), scale);
  }

  /** Figure 2. */
  static Figure voltages(
      MeasurementMatrix truth, MeasurementMatrix linear, MeasurementMatrix geometric) {
    var voltages =
        new LinePlot(
            "(a) The first 50 voltages; bound r = 0.7",
            ENTRY,
            "voltage change V, in 0.001 model units");
    voltages.add("true", POINTS, SHOWN, n -> n, n -> 1000 * entry(truth, n));
    voltages.add("linear", DASHED, SHOWN, n -> n, n -> 1000 * entry(linear, n));
    voltages.add("geometric", SOLID, SHOWN, n -> n, n -> 1000 * entry(geometric, n)).inBlack();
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
    ColourScale scale = ColourScale.diverging(1, 1);
    var body =
        new SolidView("(a) true σ", mesh, across)
            .body(mesh.cellsWhere(cell -> truth.at(cell) != 1), scale, 2, 1);
    var pixels = new SolidView("(c) pixels", pixelMesh, across).grid();
    Completion.RADII.forEach(body::bound);
    Completion.RADII.forEach(pixels::bound);
    return sheet(
        List.of(body, new SolidView("(b) σ₀ and its mesh", mesh, across).grid(), pixels), scale);
  }

  /** Figure 5. */
  static Figure solidImages(List<Image> judged, List<Image> images, Phantom phantom) {
    Mesh mesh = images.get(0).beta().mesh();
    Point rod = centre(phantom, 0);
    Point ball = centre(phantom, 1);
    ColourScale shares = scale(100);
    double level = MonotonicityIndicator.THRESHOLD;
    SolidView tank = new SolidView("", mesh, ball.minus(rod)).outline(phantom::contains);
    List<Panel> panels = new ArrayList<>();
    for (List<Image> row : List.of(judged, images)) {
      row.forEach(
          image ->
              panels.add(tank.again().body(image.beta().above(level), shares, 100 * level, 1)));
    }
    for (Section section :
        List.of(Section.horizontal(mesh, ball.z()), Section.vertical(mesh, rod, ball))) {
      for (Image image : images) {
        PixelImage beta = image.beta().normalised();
        panels.add(new SectionView("", section).image(beta, scale(1)).outline(phantom::contains));
      }
    }
    return new Figure(panels, 5, Figure.COLUMN / 5, 96)
        .withColumnHeadings(
            images.stream()
                .map(Image::data)
                .map(name -> name.replace("r = ", "r\u00a0=\u00a0"))
                .toList())
        .withRowHeadings(
            List.of(
                "(a) β on the tetrahedra, as in the paper",
                "(b) β on pixels of equal volume",
                "(c) its horizontal slice at mid-height",
                "(d) its vertical slice through both inclusions"))
        .withBarBelow(shares, "β in % of the image's maximum");
  }

  /** The layout of Figures 1 and 4. */
  private static Figure sheet(List<Panel> panels, ColourScale scale) {
    return new Figure(panels, 3, Figure.COLUMN / 3, 178)
        .withRowHeadings(
            List.of("dark: electrodes; red: inclusions; blue: bounds r = 0.7, 0.8, 0.9"))
        .withBarBelow(scale, "conductivity, in units of σ₀");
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
