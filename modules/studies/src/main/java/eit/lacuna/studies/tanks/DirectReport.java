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
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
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

  /** The targets in the figure. */
  private static final String SHOWN = "KIT4 2_3";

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
    all.forEach(
        each ->
            numbers.add(
                each.tank().set(),
                each.tank().name(),
                each.method(),
                each.filling(),
                each.distance(),
                each.dice(),
                each.score()));
    List<Outcome> kit4 = where(all, each -> each.tank().set().equals(WholeMatrixTank.KIT4));
    List<Outcome> kuopio = where(all, each -> each.tank().set().equals(WholeMatrixTank.KUOPIO));
    ToDoubleFunction<List<Outcome>> distance = some -> Spread.of(some, Outcome::distance).median();
    ToDoubleFunction<List<Outcome>> dice =
        some -> some.stream().mapToDouble(Outcome::dice).average().orElseThrow();
    ToDoubleFunction<List<Outcome>> score =
        some -> ChallengeScore.total(some.stream().mapToDouble(Outcome::score));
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
            .figure("reports/figures/direct.png", () -> figure(all))
            .text(
                """
                ## Distance from the measured matrix's image

                The norm of the difference of two images over that of the measured matrix's, inside radius 0.9, in per cent. The tables give the median over the targets. An empty image would score 100.
                """);
    for (String set :
        List.of(WholeMatrixTank.KIT4, WholeMatrixTank.KUOPIO, WholeMatrixTank.RENSSELAER)) {
      List<Outcome> own = where(all, each -> each.tank().set().equals(set));
      report.table(table(set, own, FILLINGS.subList(1, FILLINGS.size()), distance));
    }
    double best =
        METHODS.stream()
            .mapToDouble(method -> dice.applyAsDouble(of(kit4, method, BAYESIAN)))
            .max()
            .orElseThrow();
    double linear = dice.applyAsDouble(of(kit4, LINEARISED, MEASURED));
    return report
        .conclusion(
            distance.applyAsDouble(of(all, "dbar", "linear")) < 10
                && distance.applyAsDouble(of(kuopio, "dbar", "geometric"))
                    < distance.applyAsDouble(of(kuopio, "dbar", BAYESIAN)),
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
        .table(table(WholeMatrixTank.KIT4, kit4, FILLINGS, dice))
        .table(table(WholeMatrixTank.KUOPIO, kuopio, FILLINGS, dice))
        .text(
            "The Kuopio score of the same images, where 21 is perfect. A method that shows no sign gets that of the matrix's trace.")
        .table(table(WholeMatrixTank.KUOPIO, kuopio, FILLINGS, score))
        .conclusion(
            linear >= best - 0.02
                && score.applyAsDouble(of(kuopio, "dbar", BAYESIAN))
                    > score.applyAsDouble(of(kuopio, LINEARISED, MEASURED)),
            """
            **No direct method wins on pictures on KIT4, but D-bar does on Kuopio's four targets.** The linearised method needs no interpolation. From the same values it has an overlap of %s on KIT4 and %s on Kuopio, \
            and a Kuopio score of %s; an empty picture scores %s. The worth of the direct methods is that they need no iteration and no starting guess, and come with proofs.
            """,
            linear,
            dice.applyAsDouble(of(kuopio, LINEARISED, MEASURED)),
            score.applyAsDouble(of(kuopio, LINEARISED, MEASURED)),
            ChallengeScore.total(
                of(kuopio, LINEARISED, MEASURED).stream()
                    .map(each -> each.tank().labels().orElseThrow())
                    .mapToDouble(ChallengeScore::ofBlank)))
        .data(id(), numbers)
        .section(EnclosureAccuracy.section(bench));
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
    ToDoubleFunction<IntToDoubleFunction> norm =
        value ->
            Math.sqrt(
                pixels.pixels().stream()
                    .filter(cell -> mesh.centroid(cell).norm() < COMPARED)
                    .mapToDouble(cell -> mesh.volume(cell) * Math.pow(value.applyAsDouble(cell), 2))
                    .sum());
    return new Outcome(
        tank,
        image.imager().name(),
        filling,
        image,
        100
            * norm.applyAsDouble(cell -> pixels.at(cell) - measured.pixels().at(cell))
            / norm.applyAsDouble(measured.pixels()::at),
        tank.outline()
            .map(inside -> mesh.overlap(pixels.above(HALF), Region.where(inside).cells(mesh)))
            .orElse(Double.NaN),
        tank.labels().map(truth -> ChallengeScore.of(image, HALF, truth)).orElse(Double.NaN));
  }

  private static Table table(
      String title,
      List<Outcome> outcomes,
      List<String> fillings,
      ToDoubleFunction<List<Outcome>> summary) {
    var table = new Table(Stream.concat(Stream.of(title), fillings.stream()).toList());
    for (String method : METHODS) {
      Stream<List<Outcome>> groups =
          fillings.stream().map(filling -> of(outcomes, method, filling));
      table.add(method, groups.map(summary::applyAsDouble).toList());
    }
    return table;
  }

  private static Figure figure(List<Outcome> all) {
    List<Outcome> shown =
        where(all, each -> SHOWN.equals(each.tank().set() + " " + each.tank().name()));
    List<Panel> panels = new ArrayList<>();
    for (String method : METHODS) {
      for (String filling : FILLINGS) {
        Outcome each = of(shown, method, filling).get(0);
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

  private static List<Outcome> of(List<Outcome> outcomes, String method, String filling) {
    return where(outcomes, each -> each.method().equals(method) && each.filling().equals(filling));
  }

  private static List<Outcome> where(List<Outcome> outcomes, Predicate<Outcome> test) {
    return outcomes.stream().filter(test).toList();
  }
}
