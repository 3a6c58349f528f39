package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.internal.Indicators;
import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.figures.SolidView;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Configured;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Shape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Figure 5: monotonicity images in the cylinder. */
public final class FigureFive extends NamedExperiment {

  public FigureFive() {
    super("figure-5", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.solid();
    List<Reconstructions.Image> images =
        Reconstructions.of(bench, example, new Noise(1e-3, Reconstructions.SEED));
    List<Reconstructions.Image> judged =
        Reconstructions.withZeros(
                bench, example, new Noise(1e-3, Reconstructions.SEED), Indicators.PLAIN)
            .subList(0, images.size());
    var overlaps =
        new Table(
            "matrix used",
            "overlap with the image from the full matrix",
            "overlap with the true inclusions");
    judged.forEach(image -> overlaps.add(image.data(), image.withFull(), image.withTruth()));
    Report report =
        new Report("Figure 5: monotonicity images in 3D")
            .figure("paper-figures/figure-5.png", () -> draw(judged, images, example.phantom()))
            .text(
                """
                The indicator β between the outer rings, for 3 × 24 electrodes and δ = 0.1 %%. From left to right it comes \
                from the full matrix, from geometric interpolation with a bound of radius r, and from linear \
                interpolation. Every panel hides what is under %s %% of its image's maximum, as the paper does. In the slices, all \
                that is over %s %% shares one colour. The orange outlines are the fitted inclusions.

                ## The paper's version

                The top row shows β on the tetrahedra of the mesh, as the paper does. **This is the version that the [claims](claims.md) judge.** \
                It is speckled because a smaller tetrahedron gets a larger β. Its overlaps therefore [depend strongly on the mesh](remeshing.md).
                """,
                100 * Reconstructions.THRESHOLD, 100 * FigureThree.SATURATION)
            .table(overlaps)
            .text(
                """
                ## Our version

                The other three rows show β on 4,096 compact groups of tetrahedra, which all have the same volume. They are drawn smoothed \
                over about two cells. The overlaps are computed without that smoothing.
                """);
    return choiceOfPixels(Reconstructions.describe(report, id(), images), bench, example);
  }

  private static Report choiceOfPixels(Report report, Workbench bench, PaperExample example) {
    Map<String, Configured<Reconstruction>> methods = new LinkedHashMap<>();
    methods.put("tetrahedra", Indicators.PLAIN);
    methods.put("tetrahedra, β × volume", Indicators.TIMES_VOLUME);
    for (int count : List.of(1024, 2048, 4096, 8192)) {
      methods.put(count + " equal pixels", Indicators.PLAIN.with("pixels", count));
    }
    Shape ball = example.phantom().inclusions().get(1).shape();
    var table = new Table("pixels", "peak_in_ball", "share_of_ball_shown", "overlap_with_truth");
    methods.forEach(
        (name, method) -> {
          Reconstructions.Image image =
              Reconstructions.ofFullMatrix(
                  bench, example, new Noise(1e-3, Reconstructions.SEED), method);
          PixelImage beta = image.beta().normalised();
          Mesh mesh = beta.mesh();
          CellSet inside = Region.where(ball::contains).cells(mesh);
          table.add(
              name,
              inside.stream().mapToDouble(beta::at).max().orElseThrow(),
              inside.stream()
                      .filter(cell -> beta.at(cell) >= Reconstructions.THRESHOLD)
                      .mapToDouble(mesh::volume)
                      .sum()
                  / inside.stream().mapToDouble(mesh::volume).sum(),
              image.withTruth());
        });
    return report
        .text(
            """
            The next table shows how much of the ball each choice of pixels leaves visible, in the image from the full matrix. \
            A peak under 0.25 would hide the ball. We chose the 4,096 pixels with such a table in view.
            """)
        .table(
            table.titled(
                "pixels",
                "highest β in the ball, over the maximum",
                "share of the ball that is shown",
                "overlap with the true inclusions"))
        .data("figure-5-pixels", table);
  }

  private static Figure draw(
      List<Reconstructions.Image> judged, List<Reconstructions.Image> images, Phantom phantom) {
    Mesh mesh = images.get(0).beta().mesh();
    Point rod = FigureFour.centre(phantom, 0);
    Point ball = FigureFour.centre(phantom, 1);
    ColourScale shares = FigureThree.scale(100);
    double level = Reconstructions.THRESHOLD;
    Supplier<SolidView> tank =
        () -> new SolidView("", mesh, ball.minus(rod)).outline(phantom::contains);
    List<Panel> panels = new ArrayList<>();
    judged.forEach(
        image -> panels.add(tank.get().body(image.beta().above(level), shares, 100 * level, 1)));
    images.forEach(
        image ->
            panels.add(
                tank.get().smoothBody(image.beta().normalised(), level, shares, 100 * level)));
    for (Section section :
        List.of(Section.horizontal(mesh, ball.z()), Section.vertical(mesh, rod, ball))) {
      for (Reconstructions.Image image : images) {
        panels.add(
            new SectionView("", section)
                .smoothImage(image.beta(), FigureThree.scale(image.beta().largest()))
                .outline(phantom::contains));
      }
    }
    return new Figure(panels, 5, Figure.COLUMN / 5, 96)
        .withColumnHeadings(
            images.stream()
                .map(Reconstructions.Image::data)
                .map(name -> name.replace("r = ", "r\u00a0=\u00a0"))
                .toList())
        .withRowHeadings(
            List.of(
                "(a) β on the tetrahedra, as in the paper",
                "(b) β on pixels of equal volume, smoothed",
                "(c) its horizontal slice at mid-height",
                "(d) its vertical slice through both inclusions"))
        .withBarBelow(shares, "β in % of the image's maximum");
  }
}
