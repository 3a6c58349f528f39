package eit.lacuna.sweeps.internal;

import eit.lacuna.acquisition.Patterns;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.forward.ComplexForwardModel;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.simulation.Tank;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Memo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Simulates or reads the material of a case, sharing what cases have in common. */
final class Materials {
  private final Laboratory laboratory;
  private final Memo<List<Object>, Pipeline> models = new Memo<>();
  private final Memo<List<Object>, ComplexMeasurement> complex = new Memo<>();
  private final Memo<Simulation, FixedMesh> fixed = new Memo<>();
  private final Memo<Simulation, MeasurementMatrix> references = new Memo<>();
  private final Memo<String, Recording> recordings = new Memo<>();

  Materials(Laboratory laboratory) {
    this.laboratory = laboratory;
  }

  Material of(PlannedTrial trial) {
    Material material =
        trial.recording().map(files -> recorded(trial, files)).orElseGet(() -> simulated(trial));
    trial.values().study.entry().ifPresent(entry -> entry.export().requireInput(trial, material));
    return material;
  }

  private Material simulated(PlannedTrial trial) {
    TankAndPhantom scene = trial.scene();
    Simulation simulation = laboratory.simulation(scene.tank(), scene.contact());
    String weight = trial.frequency().map(PlannedTrial.Frequency::weight).orElse("");
    List<MeasurementMatrix> given = difference(trial, simulation, weight);
    // An estimated weight is a means to the exactly weighted difference, so its error counts too.
    List<MeasurementMatrix> truth =
        weight.equals("estimated") ? difference(trial, simulation, "exact") : given;
    if (truth.stream().allMatch(part -> part.norm() == 0)) {
      throw new BadInputException(
          "the phantom",
          "it changes nothing",
          "Give an inclusion inside the mesh, whose conductivity is not the background's.");
    }
    Patterns patterns = trial.protocol().patterns();
    Protocol protocol = patterns.protocol();
    List<double[]> values = new ArrayList<>();
    double[] levels = new double[given.size()];
    for (int part = 0; part < given.size(); part++) {
      Matrix clean = patterns.measure(given.get(part));
      levels[part] =
          trial.noise().level()
              * (trial.noiseOfVoltages() && clean.frobeniusNorm() > 0
                  ? patterns.measure(reference(simulation)).plus(clean).frobeniusNorm()
                      / clean.frobeniusNorm()
                  : 1);
      Matrix noisy =
          new Noise(levels[part], part == 0 ? trial.noise().seed() : ~trial.noise().seed())
              .addToValues(clean);
      values.add(
          IntStream.range(0, protocol.size())
              .mapToDouble(i -> noisy.get(i % noisy.rows(), i / noisy.rows()))
              .toArray());
    }
    return new Material(
        model(trial, scene.tank()),
        simulation,
        protocol,
        values,
        OptionalDouble.of(levels[0]),
        truth,
        Optional.of(
            new Material.Picture(
                scene.phantom()::contains,
                scene::truthOn,
                pixels ->
                    Optional.of(scene.changeOn(pixels))
                        .filter(unused -> trial.frequency().isEmpty()))),
        unfilled -> trial.protocol().kept(protocol, trial.dead(), unfilled),
        List.of());
  }

  private Material recorded(PlannedTrial trial, RecordingFiles files) {
    TankAndPhantom scene = trial.scene();
    CaseValues values = trial.values();
    Function<Tank, Recording> against =
        tank ->
            recordings.get(
                tank
                    + values.canonical(
                        key ->
                            key.matches(
                                "(domain|background|electrodes|protocol|recording)\\.(?!frame$).*")),
                () ->
                    files.open(
                        trial.protocol(), reference(laboratory.simulation(tank, scene.contact()))));
    OptionalDouble coverage =
        files.estimatesCoverage() ? against.apply(scene.tank()).coverage() : OptionalDouble.empty();
    Tank tank =
        coverage.isPresent() ? scene.covering(values, coverage.getAsDouble()) : scene.tank();
    Recording recording = against.apply(tank);
    Observation all = files.frameOf(recording);
    Protocol protocol = all.protocol();
    Simulation simulation = laboratory.simulation(tank, scene.contact());
    var material =
        new Material(
            models.get(
                List.of(
                    model(trial, tank),
                    recording.hasSystematicErrors(),
                    recording.isFromARealDevice()),
                () -> model(trial, tank).forDeviceOf(recording)),
            simulation,
            protocol,
            List.of(all.values()),
            OptionalDouble.empty(),
            Material.determinesTheMatrix(protocol)
                ? List.of(protocol.leastSquares().solution(all))
                : List.of(),
            files.picture(simulation.sensitivity().mesh()),
            unfilled -> trial.protocol().kept(protocol, trial.dead(), unfilled),
            recording.notices());
    if (material.hidden().length == 0 && material.picture().isEmpty()) {
      throw new BadInputException(
          files.data(),
          "no measured value is hidden and there is no true picture, so nothing can be scored",
          "Give gaps.electrodes or recording.truth; if its driven values are sound, set recording.trust_driven = true.");
    }
    return material;
  }

  /** U(σ₀) on the pixel mesh. */
  private MeasurementMatrix reference(Simulation simulation) {
    return references.get(
        simulation, () -> simulation.sensitivity().reference().solve().measurements());
  }

  /** Keys are kept for good, so they hold nothing large. */
  private Pipeline model(PlannedTrial trial, Tank tank) {
    return models.get(
        List.of(
            tank,
            trial.scene().contact(),
            trial.values().canonical(key -> key.startsWith("bound."))),
        () -> {
          Pipeline plain = Pipeline.of(laboratory.simulation(tank, trial.scene().contact()));
          return trial.bound().map(plain::bound).orElse(plain).tapered(trial.tapered());
        });
  }

  /** An entry is judged against the very matrix that was exported. */
  private MeasurementMatrix real(PlannedTrial trial, Simulation simulation) {
    TankAndPhantom scene = trial.scene();
    Optional<Entry> entry = trial.values().study.entry();
    if (entry.isPresent()) {
      return entry.get().export().truth(trial);
    } else if (trial.fixedMesh()) {
      return fixed
          .get(simulation, () -> new FixedMesh(scene, laboratory.mesher()))
          .difference(scene.phantom());
    }
    return trial.values().has("phantom.seed")
        ? simulation.oneOffDifference(scene.phantom())
        : simulation.difference(scene.phantom());
  }

  /** V, or its real and imaginary parts. */
  private List<MeasurementMatrix> difference(
      PlannedTrial trial, Simulation simulation, String weight) {
    TankAndPhantom scene = trial.scene();
    if (trial.frequency().isEmpty()) {
      return List.of(real(trial, simulation));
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
    Conductivity first = scene.tank().background(mesh);
    Arrays.setAll(admittivity, cell -> background.multiply(first.at(cell)));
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
}
