package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Completion;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.simulation.Tank;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Our interpolation errors for every cell of an example's table. */
public final class Errors {
  private final Example example;
  private final Map<Published.Cell, Double> percent = new ConcurrentHashMap<>();

  private final Map<Integer, MeasurementMatrix> truths = new ConcurrentHashMap<>();

  private Errors(Example example) {
    this.example = example;
  }

  /** The errors for the calibrated phantom. */
  public static Errors of(Workbench bench, Example example) {
    return of(bench, example, example::tank);
  }

  /** The errors for the calibrated phantom in other tanks, given by their number of electrodes. */
  static Errors of(Workbench bench, Example example, IntFunction<Tank> tanks) {
    var errors = new Errors(example);
    bench.map(
        "Table " + example.table(),
        example.electrodeCounts(),
        m -> {
          Simulation simulation = bench.simulation(tanks.apply(m));
          return errors.addColumn(simulation, simulation.difference(example.phantom()));
        });
    return errors;
  }

  /** The errors for another phantom, whose meshes are not kept. */
  public static Errors ofPhantom(Workbench bench, Example example, Phantom phantom) {
    var errors = new Errors(example);
    for (int m : example.electrodeCounts()) {
      Simulation simulation = bench.simulation(example.tank(m));
      errors.addColumn(simulation, simulation.oneOffDifference(phantom));
    }
    return errors;
  }

  /** The errors for the same voltages, with S_B from other meshes. */
  Errors withPixelsOf(IntFunction<Sensitivity> sensitivities) {
    var errors = new Errors(example);
    for (int m : example.electrodeCounts()) {
      Sensitivity sensitivity = sensitivities.apply(m);
      for (Published.Cell cell : example.cells()) {
        if (cell.electrodes() == m && example.isTabulated(cell)) {
          Interpolator method =
              GeometricInterpolation.prepare(
                  sensitivity.over(Region.ball(cell.completion().radius())));
          errors.percent.put(
              cell,
              100 * method.complete(truth(m).withoutDrivenEntries()).relativeErrorTo(truth(m)));
        }
      }
    }
    return errors;
  }

  private Errors addColumn(Simulation simulation, MeasurementMatrix truth) {
    truths.put(truth.electrodes(), truth);
    example.cells().stream()
        .filter(cell -> cell.electrodes() == truth.electrodes())
        .forEach(cell -> percent.put(cell, cell.completion().errorPercent(simulation, truth)));
    return this;
  }

  /** The null baseline: the known entries, with zeros for all others. */
  public static MeasurementMatrix zeroFilled(IncompleteMatrix measured) {
    return new MeasurementMatrix(Matrix.of(measured.symmetricRows()));
  }

  /** The error of {@link #zeroFilled}, in per cent. */
  public static double ofZeros(IncompleteMatrix measured, MeasurementMatrix truth) {
    return 100 * zeroFilled(measured).relativeErrorTo(truth);
  }

  /** The error in per cent with zeros on the driven entries. */
  public double ofZeros(int electrodes) {
    return ofZeros(truth(electrodes).withoutDrivenEntries(), truth(electrodes));
  }

  /** V for one of the table's numbers of electrodes. */
  public MeasurementMatrix truth(int electrodes) {
    return Objects.requireNonNull(truths.get(electrodes));
  }

  /** Our error in a cell, in per cent. */
  public double percent(Published.Cell cell) {
    return Objects.requireNonNull(percent.get(cell));
  }

  /** Our error for a completion and a number of electrodes, in per cent. */
  public double percent(Completion completion, int electrodes) {
    return percent(example.cell(completion, electrodes));
  }

  /** Ours over the paper's or the reverse, whichever is larger. */
  public double factor(Published.Cell cell) {
    return cell.factorTo(percent(cell));
  }

  /** The largest {@link #factor} among the printed cells that pass a test. */
  double worstFactor(Predicate<Published.Cell> test) {
    return example.cells().stream()
        .filter(example::isTabulated)
        .filter(test)
        .mapToDouble(this::factor)
        .max()
        .orElseThrow();
  }
}
