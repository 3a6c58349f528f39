package eit.lacuna.studies;

import eit.lacuna.experiments.paper.Reconstructions;
import eit.lacuna.forward.ComplexForwardModel;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.imaging.Body;
import eit.lacuna.imaging.Bound;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Region;
import eit.lacuna.reconstruction.Frame;
import eit.lacuna.reconstruction.Reconstructor;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Memo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/**
 * Computes the outcome of a trial, sharing simulations, bounds and prepared methods between trials.
 */
final class Evaluator {
  /** The names of the numbers in an outcome, in the order of the tables' columns. */
  static final List<String> METRICS =
      List.of(
          "error_percent",
          "error_real_percent",
          "error_imaginary_percent",
          "overlap",
          "peak_x",
          "peak_y",
          "peak_z");

  record Outcome(Map<String, Double> metrics, Optional<PixelImage> image) {}

  private final Laboratory laboratory;
  private final Memo<List<Object>, Body> bodies = new Memo<>();
  private final Memo<List<Object>, ComplexMeasurement> complex = new Memo<>();
  private final Memo<List<Object>, Interpolator> interpolators = new Memo<>();
  private final Memo<List<Object>, Reconstructor> reconstructors = new Memo<>();

  Evaluator(Laboratory laboratory) {
    this.laboratory = laboratory;
  }

  Outcome evaluate(Trial trial) {
    Simulation simulation = laboratory.simulation(trial.scene().tank(), trial.scene().contact());
    String weight = trial.frequency().map(Trial.Frequency::weight).orElse("");
    List<MeasurementMatrix> given = difference(trial, simulation, weight);
    // An estimated weight is a means to the exactly weighted difference, so its error counts too.
    List<MeasurementMatrix> truth =
        weight.equals("estimated") ? difference(trial, simulation, "exact") : given;
    if (truth.stream().allMatch(part -> part.norm() == 0)) {
      throw new BadInputException(
          "the phantom",
          "it changes nothing",
          "Give an inclusion inside the mesh, of a conductivity other than 1.");
    }
    Body body = body(trial, simulation);
    Map<String, Double> metrics = new LinkedHashMap<>();
    List<Frame> frames = new ArrayList<>();
    double squaredError = 0;
    double squaredSize = 0;
    for (int part = 0; part < truth.size(); part++) {
      MeasurementMatrix clean = truth.get(part);
      long seed = part == 0 ? trial.noise().seed() : ~trial.noise().seed();
      Frame frame =
          complete(trial, body, new Noise(trial.noise().level(), seed).addTo(given.get(part)));
      frames.add(frame);
      squaredError += Math.pow(frame.completed().minus(clean).norm(), 2);
      squaredSize += Math.pow(clean.norm(), 2);
      if (truth.size() > 1) {
        metrics.put(METRICS.get(1 + part), 100 * frame.completed().relativeErrorTo(clean));
      }
    }
    metrics.put("error_percent", 100 * Math.sqrt(squaredError / squaredSize));
    Optional<PixelImage> image =
        trial
            .reconstruction()
            .map(
                method ->
                    reconstructors.get(
                        key(trial, method.name(), trial.known()),
                        () -> body.prepare(method, trial.known())))
            .map(reconstructor -> reconstructor.reconstruct(frames.get(0)));
    image.ifPresent(found -> score(found, trial.scene(), metrics));
    return new Outcome(metrics, image);
  }

  private Frame complete(Trial trial, Body body, MeasurementMatrix noisy) {
    IncompleteMatrix measured = noisy.keeping(trial.known());
    MeasurementMatrix completed =
        trial
            .interpolation()
            .map(
                method ->
                    interpolators.get(
                        key(trial, method.name(), trial.known()),
                        () -> method.prepare(body.boundSensitivity(), trial.known())))
            .map(interpolator -> interpolator.complete(measured))
            .orElse(noisy);
    return new Frame(measured, completed, trial.noise().level());
  }

  private Body body(Trial trial, Simulation simulation) {
    return bodies.get(
        key(trial),
        () -> {
          Sensitivity sensitivity = simulation.sensitivity();
          return new Body(
              "the pixel mesh",
              sensitivity,
              trial.bound().orElseGet(() -> Bound.usualFor(sensitivity.mesh())),
              trial.tapered());
        });
  }

  /** The trial's tank and bound, and more. Keys are kept for good, so they hold nothing large. */
  private static List<Object> key(Trial trial, Object... more) {
    String bound = trial.values().canonical(key -> key.startsWith("bound."));
    return List.of(trial.scene().tank(), trial.scene().contact(), bound, List.of(more));
  }

  /** V, or its real and imaginary parts. */
  private List<MeasurementMatrix> difference(Trial trial, Simulation simulation, String weight) {
    Scene scene = trial.scene();
    if (trial.frequency().isEmpty()) {
      return List.of(
          trial.values().has("phantom.seed")
              ? simulation.oneOffDifference(scene.phantom())
              : simulation.difference(scene.phantom()));
    }
    Complex background = trial.frequency().get().background();
    var first = ComplexMeasurement.of(simulation.measurements(scene.phantom()).changed());
    ComplexMeasurement second =
        complex.get(List.of(scene, background), () -> atSecondFrequency(scene, background));
    ComplexMeasurement difference =
        switch (weight) {
          case "estimated" -> second.weightedDifference(first, trial.known());
          case "exact" -> second.times(background).minus(first);
          default -> second.minus(first);
        };
    return List.of(difference.real(), difference.imaginary());
  }

  private ComplexMeasurement atSecondFrequency(Scene scene, Complex background) {
    Mesh mesh = scene.tank().simulationMesh(laboratory.mesher(), scene.phantom());
    Complex[] admittivity = new Complex[mesh.cellCount()];
    Arrays.fill(admittivity, background);
    List<Map.Entry<Region, Double>> changes = scene.tank().changes(scene.phantom());
    for (int i = 0; i < changes.size(); i++) {
      Complex value = scene.admittivities().get(i);
      changes.get(i).getKey().cells(mesh).stream().forEach(cell -> admittivity[cell] = value);
    }
    return ComplexForwardModel.measurements(
        Conductivity.of(mesh, cell -> admittivity[cell].getReal()),
        cell -> admittivity[cell].getImaginary(),
        scene.contact());
  }

  private static void score(PixelImage image, Scene scene, Map<String, Double> metrics) {
    Mesh mesh = image.mesh();
    CellSet truth = CellSet.of(scene.truthOn(mesh).stream().filter(image.pixels()::contains));
    metrics.put("overlap", mesh.overlap(image.above(Reconstructions.THRESHOLD), truth));
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      metrics.put("peak_" + "xyz".charAt(axis), mesh.centroid(image.peak()).along(axis));
    }
  }
}
