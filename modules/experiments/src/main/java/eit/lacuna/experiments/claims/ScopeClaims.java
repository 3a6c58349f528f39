package eit.lacuna.experiments.claims;

import static eit.lacuna.experiments.claims.Criterion.CLOSE;
import static eit.lacuna.experiments.claims.Criterion.UNUSABLE;
import static eit.lacuna.experiments.claims.Criterion.USABLE;

import eit.lacuna.experiments.Completion;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Example;
import eit.lacuna.forward.ComplexForwardModel;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;

/**
 * Where the paper expects the method to apply, and where not; all on the disk with 32 electrodes.
 */
final class ScopeClaims {
  private static final int ELECTRODES = 32;
  private static final Completion METHOD = Completion.geometric(0.8);

  private final Simulation simulation;
  private final Mesh mesh;
  private final Phantom phantom = Example.planar().phantom();

  ScopeClaims(Workbench bench) {
    simulation =
        bench.simulation(Example.planar().tank(ELECTRODES, usual -> usual.finerSimulation(0.4)));
    mesh = simulation.conductivity(phantom).mesh();
  }

  List<Claim> measure() {
    double weak = METHOD.errorPercent(simulation, difference(phantom::contains, 1.01));
    double strong = METHOD.errorPercent(simulation, difference(phantom::contains, 100));
    MeasurementMatrix truth = simulation.difference(phantom);
    var oneDead =
        truth.keeping(KnownEntries.allButDriven(ELECTRODES).withoutElectrodes(List.of(0)));
    return List.of(
        new Claim(
            "Rem. 3.7",
            "Interpolation does not rely on linearisation",
            "the errors at conductivity 100 and 1.01",
            CLOSE,
            Math.max(weak / strong, strong / weak)),
        new Claim(
            "§5",
            "It should extend to bad electrodes",
            "the error with electrode 1 dead",
            USABLE,
            100 * METHOD.apply(simulation, oneDead).relativeErrorTo(truth)),
        new Claim(
            "§5",
            "It should extend to weighted frequency differences",
            "the worse of the real and the imaginary part, with the exact weight",
            USABLE,
            complexError()),
        new Claim(
            "§5",
            "Static voltages cannot be interpolated",
            "the error for U itself",
            UNUSABLE,
            METHOD.errorPercent(simulation, simulation.measurements(phantom).changed())),
        new Claim(
            "§5",
            "Nor can a change at the boundary",
            "the error for a disk of radius 0.25 about electrode 1, with B everything",
            UNUSABLE,
            Completion.geometric(1)
                .errorPercent(
                    simulation,
                    difference(point -> point.distanceTo(new Point(1, 0, 0)) < 0.25, 2))));
  }

  private double complexError() {
    Conductivity real = simulation.conductivity(phantom);
    ComplexMeasurement high =
        ComplexForwardModel.measurements(
            real, cell -> real.at(cell) == 1 ? 0.2 : 1.5, ElectrodeModel.SHUNT);
    ComplexMeasurement v =
        high.times(new Complex(1, 0.2))
            .minus(ComplexMeasurement.of(simulation.measurements(phantom).changed()));
    return Math.max(
        METHOD.errorPercent(simulation, v.real()), METHOD.errorPercent(simulation, v.imaginary()));
  }

  private MeasurementMatrix difference(Predicate<Point> inside, double value) {
    Conductivity changed = Conductivity.uniform(mesh, 1).with(Region.where(inside), value);
    return ForwardModel.of(changed, ElectrodeModel.SHUNT)
        .measurements()
        .minus(simulation.measurements(phantom).reference());
  }
}
