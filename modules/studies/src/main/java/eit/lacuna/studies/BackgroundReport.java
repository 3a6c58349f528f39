package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.formats.Table;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.imaging.Bound;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.GeoScript;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Tank;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Resources;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/** What knowing σ₀ gains in a simulated chest. */
public final class BackgroundReport extends BeyondPaper {
  private static final int CHANGES = 60;
  private static final double RADIUS = 0.12;
  private static final double NOISE = 0.001;
  private static final double LUNG = 0.25;

  /**
   * What an analysis believes of σ₀, and whether it uses relative changes; a lung of NaN is a
   * uniform body.
   */
  private record Belief(String name, double lung, boolean normalised) {}

  private static final List<Belief> BELIEFS =
      List.of(
          new Belief("uniform", Double.NaN, false),
          new Belief("uniform, normalised", Double.NaN, true),
          new Belief("known", LUNG, false),
          new Belief("lungs twice too conductive", 2 * LUNG, false));

  private record Change(Point centre, MeasurementMatrix v) {}

  /** For the service loader. */
  public BackgroundReport() {
    super("background", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    var table =
        new Table(
            "electrodes",
            "model",
            "geometric_percent",
            "bayesian_percent",
            "monotonicity_miss",
            "linearized_miss",
            "centre_miss");
    List<Panel> panels = new ArrayList<>();

    for (int m : List.of(16, 32)) {
      ForwardModel body = chest(bench, m, 0.015, LUNG);
      List<Change> changes = bench.mapRange("Chests", 1, CHANGES, seed -> change(body, seed));
      for (Belief belief : BELIEFS) {
        ForwardModel model = chest(bench, m, 0.045, belief.lung());
        Pipeline pipeline =
            Pipeline.of("the chest", Sensitivity.of(model))
                .interpolation("geometric")
                .bound(Bound.margin(0.1))
                .knownNoise(NOISE);
        MeasurementMatrix scale =
            scale(body.measurements(), model.measurements(), belief.normalised());
        Function<Change, MeasurementMatrix> seen =
            change -> MeasurementMatrix.of(m, (j, k) -> change.v().get(j, k) * scale.get(j, k));
        Function<Change, Observation> observed =
            change ->
                Protocol.adjacent(m)
                    .observe(new Noise(NOISE, changes.indexOf(change)).addTo(seen.apply(change)));
        List<Double> row = new ArrayList<>();
        for (Pipeline filling : List.of(pipeline, pipeline.interpolation("bayesian"))) {
          Function<Change, MeasurementMatrix> filled = observed.andThen(filling::complete);
          row.add(
              median(changes, each -> 100 * filled.apply(each).relativeErrorTo(seen.apply(each))));
        }
        for (Pipeline imaging : List.of(pipeline, pipeline.method("linearized"))) {
          Function<Change, FrameImage> image = observed.andThen(imaging::image);
          row.add(
              median(changes, change -> image.apply(change).peak().distanceTo(change.centre())));
          if (m == 16) {
            panels.add(view(image.apply(changes.get(0)), changes.get(0)));
          }
        }
        table.add(m, belief.name(), row, median(changes, change -> change.centre().norm()));
      }
    }

    return new Report("What knowing the background gains")
        .text(
            """
            *This is not in the paper.* The body is [meshes/chest.geo](../../meshes/chest.geo), 2 wide and 1.5 deep. Its conductivity σ₀ is %s in the lungs, \
            2 in the heart, 0.1 in the spine and 1 elsewhere. In each of %s cases a disk of radius %s, at a random place at least 0.1 from the wall, doubles its conductivity. \
            The data has %s %% noise, and comes from a finer mesh than the model. B keeps 0.1 from the wall. Nothing was tuned on these cases. The changes come nearer the wall than the paper's do, so the errors are larger.

            The rows differ in what the model believes of σ₀; its outline and its electrodes are always right. The gain is fitted to the reference, \
            or relative changes are used, as with `--normalize`. An error is that of the completed matrix. A *miss* is the distance from an image's peak to the disk's centre. All are medians. \
            Normalising scales each entry by its own factor, so its rows measure the distance from a matrix that no body would give.
            """,
            LUNG, CHANGES, RADIUS, 100 * NOISE)
        .table(
            table.titled(
                "electrodes",
                "σ₀ in the model",
                "geometric: error in %",
                "Bayesian: error in %",
                "monotonicity: miss",
                "linearised: miss",
                "always guessing the centre: miss"))
        .figure("reports/figures/background.png", () -> figure(panels))
        .text(
            "The figure shows the first case, with 16 electrodes and a column for each model. β is in units of conductivity, so with σ₀ known it also lights up in the heart, which conducts best.")
        .data(id(), table);
  }

  /** The panels come by belief, and are shown by method. */
  private static Figure figure(List<Panel> panels) {
    List<Panel> shown = Stream.of(0, 2, 4, 6, 1, 3, 5, 7).map(panels::get).toList();
    return TankPictures.withBothBars(
        new Figure(shown, 4, Figure.COLUMN / 4, 96)
            .withColumnHeadings(
                BELIEFS.stream().map(belief -> "model's σ₀: " + belief.name()).toList())
            .withRowHeadings(
                List.of("monotonicity test; the circle is the true change", "linearised method")));
  }

  private static Panel view(FrameImage image, Change change) {
    return TankPictures.view("", image)
        .outline(point -> point.distanceTo(change.centre()) < RADIUS);
  }

  private static ForwardModel chest(Workbench bench, int electrodes, double size, double lung) {
    var settings = new TreeMap<>(Map.of("electrodes", (double) electrodes, "size", size));
    var script = new GeoScript("chest.geo", Resources.text(Tank.class, "chest.geo"), settings);
    Mesh mesh = bench.laboratory().mesher().mesh(script);
    Conductivity one = Conductivity.uniform(mesh, 1);
    return ForwardModel.of(
        Double.isNaN(lung)
            ? one
            : one.with(Region.named("lung"), lung)
                .with(Region.named("heart"), 2)
                .with(Region.named("spine"), 0.1),
        ElectrodeModel.SHUNT);
  }

  private static Change change(ForwardModel body, long seed) {
    RandomGenerator random = new Well19937c(seed);
    double angle = 2 * Math.PI * random.nextDouble();
    double reach = Math.sqrt(random.nextDouble());
    var centre = new Point(0.77 * reach * Math.cos(angle), 0.52 * reach * Math.sin(angle), 0);
    Mesh mesh = body.mesh();
    IntUnaryOperator factor = cell -> mesh.centroid(cell).distanceTo(centre) < RADIUS ? 2 : 1;
    var changed =
        Conductivity.of(mesh, cell -> body.conductivity().at(cell) * factor.applyAsInt(cell));
    return new Change(centre, body.at(changed).measurements().minus(body.measurements()));
  }

  /** What takes each entry of V to the model's units. */
  private static MeasurementMatrix scale(
      MeasurementMatrix reference, MeasurementMatrix model, boolean normalised) {
    Protocol protocol = Protocol.adjacent(model.electrodes());
    double[] expected = protocol.valuesOf(model);
    double gain =
        MathArrays.linearCombination(protocol.valuesOf(reference), expected)
            / MathArrays.linearCombination(expected, expected);
    return MeasurementMatrix.of(
        model.electrodes(),
        (j, k) -> normalised ? model.get(j, k) / reference.get(j, k) : 1 / gain);
  }

  private static double median(List<Change> changes, Function<Change, Double> measure) {
    return Spread.of(Parallel.map(changes, measure)).median();
  }
}
