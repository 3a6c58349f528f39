package eit.lacuna.studies.tanks;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.SectionView;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Region;
import eit.lacuna.studies.BeyondPaper;
import eit.lacuna.studies.TankPictures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The methods that need the whole matrix, on real tanks whose driven values are hidden and filled
 * in.
 */
public final class DirectReport extends BeyondPaper {
  private static final String MEASURED = "measured";
  private static final String BAYESIAN = "bayesian";
  private static final List<String> FILLINGS =
      List.of(MEASURED, "zeros", "linear", "geometric", BAYESIAN);
  private static final List<String> METHODS =
      List.of("dbar", "factorization", "signed-monotonicity", "enclosure", "monotonicity");
  private static final String LINEARISED = "linearized";

  /** The KIT4 target in the figure. */
  private static final String SHOWN = "2_3";

  /** Images are compared inside this radius, and cut at this share of their largest value. */
  private static final double COMPARED = 0.9;

  private static final double HALF = 0.5;

  /** The distance is from the measured matrix's image; NaN stands for what has no truth. */
  private record Outcome(
      WholeMatrixTank tank,
      String method,
      String filling,
      FrameImage image,
      double distance,
      double dice,
      double score) {}

  private record Outcomes(List<Outcome> all) {
    Outcomes where(Predicate<Outcome> test) {
      return new Outcomes(all.stream().filter(test).toList());
    }

    Outcomes on(String set) {
      return where(each -> each.tank().set().equals(set));
    }

    Outcomes of(String method, String filling) {
      return where(each -> each.method().equals(method) && each.filling().equals(filling));
    }

    double distance() {
      return Spread.of(all, Outcome::distance).median();
    }

    double dice() {
      return all.stream().mapToDouble(Outcome::dice).average().orElseThrow();
    }

    double score() {
      return ChallengeScore.total(all.stream().mapToDouble(Outcome::score));
    }

    /** Of the targets in one tank. */
    Table table(List<String> fillings, Function<Outcomes, Double> summary) {
      var table =
          new Table(Stream.concat(Stream.of(all.get(0).tank().set()), fillings.stream()).toList());
      for (String method : METHODS) {
        table.add(method, fillings.stream().map(each -> summary.apply(of(method, each))).toList());
      }
      return table;
    }
  }

  /** For the registry of experiments. */
  public DirectReport() {
    super("direct", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {
    List<Outcome> all =
        bench.map("Direct methods", WholeMatrixTank.all(bench), DirectReport::outcomes).stream()
            .flatMap(List::stream)
            .toList();
    var numbers =
        new Table("tank", "target", "method", "matrix", "distance_percent", "dice", "kuopio_score");
    for (Outcome each : all) {
      List<Double> figures = List.of(each.distance(), each.dice(), each.score());
      numbers.add(each.tank().set(), each.tank().name(), each.method(), each.filling(), figures);
    }
    var tanks = new Outcomes(all);
    Outcomes kit4 = tanks.on(WholeMatrixTank.KIT4);
    Outcomes kuopio = tanks.on(WholeMatrixTank.KUOPIO);
    Report report =
        new Report("Direct methods on a completed matrix")
            .text(
                """
                *This is not in the paper,* but it is what the paper is for. The [D-bar, factorization, enclosure and monotonicity methods](../../docs/methods.md#direct-methods) \
                need the whole matrix. Three real tanks measured all of it. We hide their driven values, fill them in four ways, and ask how far each \
                image moves. `lacuna reproduce --only direct --data DIR` writes this page, from [public recordings](../../docs/checking.md#public-recordings).

                - **KIT4** (Hauptmann, Kolehmainen, Mach, Savolainen, Seppänen and Siltanen, arXiv:1704.01178): 11 targets of series 1 to 5, with 16 electrodes. \
                **The methods' defaults and the Bayesian error model were chosen on these targets** and on simulations, so their figures flatter them.
                - **Kuopio** (University of Eastern Finland and the Finnish Inverse Problems Society): the four training targets. Only every other \
                electrode drives, so only those 16 have a whole matrix, and the other 16 are left out. [kuopio.md](kuopio.md) scores the methods with all 32.
                - **Rensselaer** (Isaacson, Mueller, Newell and Siltanen, IEEE Trans. Med. Imaging 23(7), 2004): an agar heart and lungs, with 32 electrodes, modelled as small ones.

                The figure shows one target, KIT4's 2_3, which holds two metal objects. The first column uses the driven values that were measured. \
                The others fill them in, and each title gives the distance from the first column. The outlines are our own fit by the shapes method, and no recorded truth.
                """)
            .figure(
                "reports/figures/direct.png",
                () -> figure(kit4.where(each -> each.tank().name().equals(SHOWN))))
            .text(
                """
                ## Distance from the measured matrix's image

                The norm of the difference of two images over that of the measured matrix's, inside radius 0.9, in per cent. The tables give the median over the targets. An empty image would score 100.
                """);
    for (Outcomes own : List.of(kit4, kuopio, tanks.on(WholeMatrixTank.RENSSELAER))) {
      report.table(own.table(FILLINGS.subList(1, FILLINGS.size()), Outcomes::distance));
    }
    double linear = kit4.of(LINEARISED, MEASURED).dice();
    Outcomes rival = kuopio.of(LINEARISED, MEASURED);
    Stream<int[]> truths = rival.all().stream().map(each -> each.tank().labels().orElseThrow());
    return report
        .conclusion(
            tanks.of("dbar", "linear").distance() < 10
                && kuopio.of("dbar", "geometric").distance()
                    < kuopio.of("dbar", BAYESIAN).distance(),
            """
            **D-bar hardly cares how the gaps are filled,** as long as it is not by zeros: it reads only the smooth part of the matrix. \
            On Kuopio the paper's method even serves it better than the Bayesian one. Factorization and the signed test read the small eigenvalues too, and gain most.
            """)
        .text(
            """
            ## How good the images are

            The mean overlap (Dice) of the pixels above half the maximum with the objects. **KIT4 has no recorded truth, so our own fit stands in for it.** Its outlines are model-labelled: they are those that the \
            [shapes method](../../docs/methods.md#the-shapes-method) fits to all measured values. Most KIT4 targets and two of Kuopio's have both signs, which the enclosure method and the plain monotonicity test do not allow.
            """)
        .table(kit4.table(FILLINGS, Outcomes::dice))
        .table(kuopio.table(FILLINGS, Outcomes::dice))
        .text(
            "The Kuopio score of the same images, where 21 is perfect. A method that shows no sign gets that of the matrix's trace.")
        .table(kuopio.table(FILLINGS, Outcomes::score))
        .conclusion(
            METHODS.stream().allMatch(method -> linear >= kit4.of(method, BAYESIAN).dice() - 0.02)
                && kuopio.of("dbar", BAYESIAN).score() > rival.score(),
            """
            **No direct method wins on pictures on KIT4, but D-bar does on Kuopio's four targets.** The linearised method needs no interpolation. From the same values it has an overlap of %s on KIT4 and %s on Kuopio, \
            and a Kuopio score of %s; an empty picture scores %s. The worth of the direct methods is that they need no iteration and no starting guess, and come with proofs.
            """,
            linear,
            rival.dice(),
            rival.score(),
            ChallengeScore.total(truths.mapToDouble(ChallengeScore::ofBlank)))
        .data(id(), numbers);
  }

  private static List<Outcome> outcomes(WholeMatrixTank tank) {
    Observation given = tank.undriven();
    List<Estimate> matrices =
        FILLINGS.stream()
            .map(
                filling ->
                    switch (filling) {
                      case MEASURED -> Estimate.of(tank.measured());
                      case "zeros" -> Estimate.of(given.knownEntries().zeroFilled());
                      default -> tank.pipeline().interpolation(filling).estimate(given);
                    })
            .toList();
    List<Outcome> outcomes = new ArrayList<>();
    for (String method : METHODS) {
      Pipeline pipeline = tank.pipeline().interpolation("none").method(method);
      List<FrameImage> images =
          matrices.stream().map(matrix -> pipeline.image(given, matrix)).toList();
      for (int i = 0; i < images.size(); i++) {
        outcomes.add(outcome(tank, FILLINGS.get(i), images.get(i), images.get(0)));
      }
    }
    FrameImage linear = tank.pipeline().method(LINEARISED).image(given);
    outcomes.add(outcome(tank, MEASURED, linear, linear));
    return outcomes;
  }

  private static Outcome outcome(
      WholeMatrixTank tank, String filling, FrameImage image, FrameImage measured) {
    PixelImage pixels = image.pixels();
    Mesh mesh = pixels.mesh();
    double error = 0;
    double size = 0;
    for (int cell : pixels.pixels().stream().toArray()) {
      double weight = mesh.centroid(cell).norm() < COMPARED ? mesh.volume(cell) : 0;
      error += weight * Math.pow(pixels.at(cell) - measured.pixels().at(cell), 2);
      size += weight * Math.pow(measured.pixels().at(cell), 2);
    }
    return new Outcome(
        tank,
        image.imager().name(),
        filling,
        image,
        100 * Math.sqrt(error / size),
        tank.outline()
            .map(inside -> mesh.overlap(pixels.above(HALF), Region.where(inside).cells(mesh)))
            .orElse(Double.NaN),
        tank.labels().map(truth -> ChallengeScore.of(image, HALF, truth)).orElse(Double.NaN));
  }

  private static Figure figure(Outcomes shown) {
    List<Panel> panels = new ArrayList<>();
    for (String method : METHODS) {
      for (String filling : FILLINGS) {
        Outcome each = shown.of(method, filling).all().get(0);
        SectionView view =
            TankPictures.view(
                filling.equals(MEASURED) ? " " : Math.round(each.distance()) + " % off",
                each.image());
        panels.add(each.tank().outline().map(view::outline).orElse(view));
      }
    }
    return new Figure(panels, FILLINGS.size(), Figure.COLUMN / FILLINGS.size(), 112)
        .withColumnHeadings(
            List.of(
                "all values measured",
                "gaps set to zero",
                "linear interpolation",
                "the paper's interpolation",
                "Bayesian interpolation"))
        .withRowHeadings(
            List.of(
                "D-bar",
                "factorization",
                "signed monotonicity test",
                "enclosure",
                "the paper's monotonicity test"))
        .withBarBelow(TankPictures.SIGNED, "change of σ / panel's maximum")
        .withBarBelow(TankPictures.UNSIGNED, "indicator / panel's maximum");
  }
}
