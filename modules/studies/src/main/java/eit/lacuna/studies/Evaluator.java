package eit.lacuna.studies;

import eit.lacuna.forward.ComplexForwardModel;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Memo;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
          "expected_error_percent",
          "overlap",
          "peak_x",
          "peak_y",
          "peak_z");

  record Outcome(Map<String, Double> metrics, Optional<PixelImage> image) {}

  private final Laboratory laboratory;
  private final Memo<List<Object>, Pipeline> pipelines = new Memo<>();
  private final Memo<List<Object>, ComplexMeasurement> complex = new Memo<>();

  Evaluator(Laboratory laboratory) {
    this.laboratory = laboratory;
  }

  Outcome evaluate(PlannedTrial trial) {
    Simulation simulation = laboratory.simulation(trial.scene().tank(), trial.scene().contact());
    String weight = trial.frequency().map(PlannedTrial.Frequency::weight).orElse("");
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
    Pipeline pipeline = pipeline(trial, simulation);
    Map<String, Double> metrics = new LinkedHashMap<>();
    Optional<FrameImage> image = Optional.empty();
    double squaredError = 0;
    double squaredSize = 0;
    double squaredExpected = 0;
    double squaredWhole = 0;
    for (int part = 0; part < truth.size(); part++) {
      MeasurementMatrix clean = truth.get(part);
      var noise =
          new Noise(
              trial.noise().level(), part == 0 ? trial.noise().seed() : ~trial.noise().seed());
      Observation observed = trial.protocol().observe(given.get(part), noise, trial.dead());
      Estimate estimate =
          trial.interpolation().isPresent()
              ? pipeline.estimate(observed)
              : Estimate.of(noise.addTo(given.get(part)));
      MeasurementMatrix whole = estimate.matrix();
      squaredExpected += Math.pow(estimate.expectedError() * whole.norm(), 2);
      squaredWhole += Math.pow(whole.norm(), 2);
      squaredError += Math.pow(whole.minus(clean).norm(), 2);
      squaredSize += Math.pow(clean.norm(), 2);
      if (truth.size() > 1) {
        metrics.put(METRICS.get(1 + part), 100 * whole.relativeErrorTo(clean));
      }
      if (part == 0 && trial.reconstruction().isPresent()) {
        Estimate local = estimate.withoutDrift();
        image =
            Optional.of(
                pipeline.image(
                    observed,
                    local.matrix(),
                    local.expectedError() > noise.level() ? local.expectedError() : noise.level()));
      }
    }
    metrics.put("error_percent", 100 * Math.sqrt(squaredError / squaredSize));
    if (!Double.isNaN(squaredExpected)) {
      metrics.put("expected_error_percent", 100 * Math.sqrt(squaredExpected / squaredWhole));
    }
    image.ifPresent(found -> score(found, trial.scene(), metrics));
    return new Outcome(metrics, image.map(FrameImage::pixels));
  }

  /** Keys are kept for good, so they hold nothing large. */
  private Pipeline pipeline(PlannedTrial trial, Simulation simulation) {
    Function<String, List<Object>> key =
        sections ->
            List.of(
                trial.scene().tank(),
                trial.scene().contact(),
                sections,
                trial.values().canonical(name -> name.matches("(" + sections + ")\\..*")));
    Pipeline model =
        pipelines.get(
            key.apply("bound"),
            () ->
                trial
                    .bound()
                    .map(Pipeline.of(simulation)::bound)
                    .orElseGet(() -> Pipeline.of(simulation))
                    .tapered(trial.tapered()));
    return pipelines.get(
        key.apply("bound|method"),
        () -> {
          Pipeline interpolating = trial.interpolation().map(model::interpolation).orElse(model);
          return trial.reconstruction().map(interpolating::method).orElse(interpolating);
        });
  }

  /** V, or its real and imaginary parts. */
  private List<MeasurementMatrix> difference(
      PlannedTrial trial, Simulation simulation, String weight) {
    TankAndPhantom scene = trial.scene();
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

  private ComplexMeasurement atSecondFrequency(TankAndPhantom scene, Complex background) {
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

  private static void score(FrameImage image, TankAndPhantom scene, Map<String, Double> metrics) {
    metrics.put("overlap", image.overlapWith(scene::truthOn));
    for (int axis = 0; axis < image.pixels().mesh().dimension(); axis++) {
      metrics.put("peak_" + "xyz".charAt(axis), image.peak().along(axis));
    }
  }
}
