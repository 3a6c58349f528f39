package eit.lacuna.experiments.claims;

import static eit.lacuna.experiments.verification.Criterion.CLOSE;
import static eit.lacuna.experiments.verification.Criterion.UNUSABLE;
import static eit.lacuna.experiments.verification.Criterion.USABLE;

import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Completion;
import eit.lacuna.experiments.paper.Errors;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.forward.ComplexForwardModel;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.simulation.Tank;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;

/**
 * Where the paper expects the method to apply, and where not; all on the disk with 32 electrodes.
 */
final class ScopeClaims {
  private static final int ELECTRODES = 32;
  private static final Completion METHOD = Completion.geometric(0.8);
  private static final Complex BACKGROUND = new Complex(1, 0.2);

  private final Simulation simulation;
  private final Conductivity conductivity;
  private final ForwardModel uniform;
  private final MeasurementMatrix reference;
  private final MeasurementMatrix changed;

  ScopeClaims(Workbench bench, Phantom phantom, Mesher mesher) {
    Tank tank = PaperExample.planar().tank(ELECTRODES, usual -> usual.finerSimulation(0.4));
    simulation = bench.simulation(tank);
    conductivity = tank.conductivity(tank.simulationMesh(mesher, phantom), phantom);
    uniform = ForwardModel.of(Conductivity.uniform(conductivity.mesh(), 1), ElectrodeModel.SHUNT);
    reference = uniform.measurements();
    changed = measure(conductivity);
  }

  /** For the fitted phantom. */
  static List<Claim> measure(Workbench bench) {
    return new ScopeClaims(bench, PaperExample.planar().phantom(), bench.laboratory().mesher())
        .claims();
  }

  List<Claim> claims() {
    double weak = METHOD.errorPercent(simulation, atConductivity(1.01));
    MeasurementMatrix strong = atConductivity(100);
    double ratio = METHOD.errorPercent(simulation, strong) / weak;
    MeasurementMatrix truth = changed.minus(reference);
    IncompleteMatrix oneDead =
        truth.keeping(KnownEntries.allButDriven(ELECTRODES).withoutElectrodes(List.of(0)));
    Region nearElectrode = Region.where(point -> point.distanceTo(new Point(1, 0, 0)) < 0.25);
    MeasurementMatrix atWall = measure(conductivity.with(nearElectrode, 2)).minus(reference);
    List<Claim> claims = new ArrayList<>();
    claims.add(
        new Claim(
                "Rem. 3.7",
                "Interpolation does not rely on linearisation",
                "the factor between the errors at conductivity 100 and 1.01",
                CLOSE,
                Math.max(ratio, 1 / ratio))
            .against(Errors.ofZeros(strong.withoutDrivenEntries(), strong) / weak));
    claims.add(
        new Claim(
                "§5",
                "It should extend to bad electrodes",
                "the error with electrode 1 dead",
                USABLE,
                100 * METHOD.apply(simulation, oneDead).relativeErrorTo(truth))
            .against(Errors.ofZeros(oneDead, truth))
            .as(Claim.Standing.OUTLOOK));
    claims.addAll(twoFrequencies());
    claims.add(
        new Claim(
                "§5",
                "Static voltages cannot be interpolated",
                "the error for U itself; baseline: the difference V",
                UNUSABLE,
                METHOD.errorPercent(simulation, changed))
            .against(METHOD.errorPercent(simulation, truth)));
    claims.add(
        new Claim(
                "§5",
                "Nor can a change at the boundary",
                "the error with a disk of radius 0.25 added about electrode 1, for the better of r = 0.8 and 1; baseline: without it",
                UNUSABLE,
                withTheBetterBound(atWall))
            .against(withTheBetterBound(truth)));
    return claims;
  }

  /**
   * The works that the paper cites take the weight from the data, as a ratio of scalar products.
   */
  private List<Claim> twoFrequencies() {
    ComplexMeasurement high =
        ComplexForwardModel.measurements(
            conductivity,
            cell -> conductivity.at(cell) == 1 ? BACKGROUND.getImaginary() : 1.5,
            ElectrodeModel.SHUNT);
    var low = ComplexMeasurement.of(changed);
    KnownEntries known = KnownEntries.allButDriven(ELECTRODES);
    ComplexMeasurement exact = high.times(BACKGROUND).minus(low);
    BiFunction<String, ComplexMeasurement, Claim> claim =
        (weight, given) ->
            new Claim(
                    "§5",
                    "It should extend to frequency differences, with " + weight,
                    "the worse of the real and the imaginary part, against the exactly weighted V",
                    USABLE,
                    worsePart(given, exact, part -> METHOD.apply(simulation, part)))
                .against(worsePart(given, exact, IncompleteMatrix::zeroFilled))
                .as(Claim.Standing.OUTLOOK);
    return List.of(
        claim.apply(
            "the usual least-squares weight",
            high.times(high.factorTowards(low, known)).minus(low)),
        claim.apply("our estimate of the weight", high.weightedDifference(low, known)).uncounted(),
        claim.apply("the exact weight", exact).uncounted());
  }

  private static double worsePart(
      ComplexMeasurement given,
      ComplexMeasurement truth,
      Function<IncompleteMatrix, MeasurementMatrix> complete) {
    MeasurementMatrix real = complete.apply(given.real().withoutDrivenEntries());
    MeasurementMatrix imaginary = complete.apply(given.imaginary().withoutDrivenEntries());
    return 100
        * Math.max(
            real.relativeErrorTo(truth.real()), imaginary.relativeErrorTo(truth.imaginary()));
  }

  private double withTheBetterBound(MeasurementMatrix truth) {
    return Math.min(
        METHOD.errorPercent(simulation, truth),
        Completion.geometric(1).errorPercent(simulation, truth));
  }

  private MeasurementMatrix atConductivity(double value) {
    return measure(
            Conductivity.of(conductivity.mesh(), cell -> conductivity.at(cell) == 1 ? 1 : value))
        .minus(reference);
  }

  private MeasurementMatrix measure(Conductivity other) {
    return uniform.at(other).measurements();
  }
}
