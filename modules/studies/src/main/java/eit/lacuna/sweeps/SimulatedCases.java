package eit.lacuna.sweeps;

import eit.lacuna.acquisition.Patterns;
import eit.lacuna.forward.ComplexForwardModel;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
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
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.MathArrays;

/** Simulates the data of a case, sharing what cases have in common. */
final class SimulatedCases {
  private final Laboratory laboratory;
  private final Memo<List<Object>, Pipeline> pipelines = new Memo<>();
  private final Memo<List<Object>, ComplexMeasurement> complex = new Memo<>();
  private final Memo<Simulation, FixedMesh> fixed = new Memo<>();
  private final Memo<Simulation, MeasurementMatrix> references = new Memo<>();
  private final Memo<List<Object>, MeasurementMatrix> flawed = new Memo<>();

  SimulatedCases(Laboratory laboratory) {
    this.laboratory = laboratory;
  }

  CaseData of(PlannedTrial trial) {
    TankAndPhantom scene = trial.scene();
    Simulation simulation = laboratory.simulation(scene.tank(), scene.contact());
    String weight = trial.frequency.map(PlannedTrial.Frequency::weight).orElse("");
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
    Patterns patterns = trial.protocol.patterns();
    Protocol protocol = patterns.protocol();
    List<double[]> values = new ArrayList<>();
    double[] levels = new double[given.size()];
    for (int part = 0; part < given.size(); part++) {
      Matrix clean = patterns.measure(given.get(part));
      double[] change = protocol.valuesOf(given.get(part));
      Supplier<double[]> voltages =
          () -> MathArrays.ebeAdd(protocol.valuesOf(reference(simulation)), change);
      levels[part] =
          trial
              .noise
              .orElseThrow()
              .level(change, voltages, all -> trial.hiding(protocol, all, false));
      var noise = new Noise(levels[part], part == 0 ? trial.noise().seed() : ~trial.noise().seed());
      values.add(MathArrays.concatenate(noise.addToValues(clean).transpose().toArray()));
    }
    boolean isFlawed = trial.device.isPresent();
    Pipeline model =
        trial.withBound(
            pipelines,
            List.of(simulation, isFlawed),
            () -> Pipeline.of(simulation).flawed(isFlawed));
    Pipeline methods = trial.withMethods(pipelines, model);
    Pipeline pipeline =
        trial.delta.isPresent() || isFlawed ? methods : methods.knownNoise(levels[0]);
    return new CaseData(
        trial,
        pipeline,
        (seen, completed) ->
            completed
                .map(whole -> pipeline.image(seen, whole))
                .orElseGet(() -> pipeline.image(seen)),
        protocol,
        values,
        OptionalDouble.of(levels[0]),
        truth,
        Optional.of(scene.picture(trial.frequency.isEmpty())),
        List.of());
  }

  /** U(σ₀) on the pixel mesh. */
  private MeasurementMatrix reference(Simulation simulation) {
    return references.get(
        simulation, () -> simulation.sensitivity().reference().solve().measurements());
  }

  /** An entry is judged against the very matrix that was exported. */
  private MeasurementMatrix real(PlannedTrial trial, Simulation simulation) {
    TankAndPhantom scene = trial.scene();
    Optional<Export> entry = trial.values.study.entry;
    if (entry.isPresent()) {
      return entry.get().truth(trial);
    } else if (trial.device.isPresent()) {
      List<Object> key = List.of(trial.values.simulation(), trial.device, trial.noise().seed());
      return flawed.get(key, () -> onFlawedDevice(trial, simulation));
    } else if (trial.fixedMesh) {
      return fixedMesh(scene, simulation).difference(scene.phantom());
    }
    return trial.values.has("phantom.seed")
        ? simulation.oneOffDifference(scene.phantom())
        : simulation.difference(scene.phantom());
  }

  private FixedMesh fixedMesh(TankAndPhantom scene, Simulation simulation) {
    return fixed.get(simulation, () -> new FixedMesh(scene, laboratory.mesher()));
  }

  private MeasurementMatrix onFlawedDevice(PlannedTrial trial, Simulation simulation) {
    TankAndPhantom scene = trial.scene();
    Tank tank = scene.tank();
    Mesher mesher =
        trial.values.has("phantom.seed") ? laboratory.mesher().withoutCache() : laboratory.mesher();
    Conductivity after =
        trial.fixedMesh
            ? fixedMesh(scene, simulation).conductivity(scene.phantom())
            : tank.conductivity(tank.simulationMesh(mesher, scene.phantom()), scene.phantom());
    return trial
        .device
        .orElseThrow()
        .difference(tank.background(after.mesh()), after, scene.contact(), trial.noise().seed());
  }

  /** V, or its real and imaginary parts. */
  private List<MeasurementMatrix> difference(
      PlannedTrial trial, Simulation simulation, String weight) {
    TankAndPhantom scene = trial.scene();
    if (trial.frequency.isEmpty()) {
      return List.of(real(trial, simulation));
    }
    Complex background = trial.frequency.get().background();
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
