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
      double dice) {}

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
    var numbers = new Table("tank", "target", "method", "matrix", "distance_percent", "dice");
    for (Outcome each : all) {
      List<Double> figures = List.of(each.distance(), each.dice());
      numbers.add(each.tank().set(), each.tank().name(), each.method(), each.filling(), figures);
    }
    var tanks = new Outcomes(all);
    Outcomes kit4 = tanks.on(WholeMatrixTank.KIT4);
    Outcomes kuopio = tanks.on(WholeMatrixTank.KUOPIO);
    Report report =
        new Report("Direct methods on a completed matrix")
            .say("direct/intro")
            .figure(
                "reports/figures/direct.png",
                () -> figure(kit4.where(each -> each.tank().name().equals(SHOWN))))
            .say("direct/distance");
    for (Outcomes own : List.of(kit4, kuopio, tanks.on(WholeMatrixTank.RENSSELAER))) {
      report.table(own.table(FILLINGS.subList(1, FILLINGS.size()), Outcomes::distance));
    }
    double linear = kit4.of(LINEARISED, MEASURED).dice();

    return report
        .conclude(
            tanks.of("dbar", "linear").distance() < 10
                && kuopio.of("dbar", "geometric").distance()
                    < kuopio.of("dbar", BAYESIAN).distance(),
            "direct/dbar")
        .say("direct/quality")
        .table(kit4.table(FILLINGS, Outcomes::dice))
        .table(kuopio.table(FILLINGS, Outcomes::dice))
        .conclude(
            METHODS.stream().allMatch(method -> linear >= kit4.of(method, BAYESIAN).dice() - 0.02),
            "direct/no-winner",
            linear,
            kuopio.of(LINEARISED, MEASURED).dice())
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
            .orElse(Double.NaN));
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
