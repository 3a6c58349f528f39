package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Completion;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.simulation.Tank;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Our interpolation errors for every cell of an example's table. */
public final class Errors {
  private final Example example;
  private final Map<Published.Cell, Double> percent = new HashMap<>();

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
    bench
        .map(
            "Table " + example.table(),
            example.electrodeCounts(),
            m -> {
              Simulation simulation = bench.simulation(tanks.apply(m));
              return column(example, simulation, simulation.difference(example.phantom()));
            })
        .forEach(errors.percent::putAll);
    return errors;
  }

  /** The errors for a phantom that was fitted to nothing. */
  static Errors ofRandomPhantom(Workbench bench, Example example, long seed) {
    var errors = new Errors(example);
    Phantom phantom = example.randomPhantom(seed);
    for (int m : example.electrodeCounts()) {
      Simulation simulation = bench.simulation(example.tank(m));
      errors.percent.putAll(column(example, simulation, simulation.oneOffDifference(phantom)));
    }
    return errors;
  }

  private static Map<Published.Cell, Double> column(
      Example example, Simulation simulation, MeasurementMatrix truth) {
    return example.cells().stream()
        .filter(cell -> cell.electrodes() == truth.electrodes())
        .collect(Collectors.toMap(c -> c, c -> c.completion().errorPercent(simulation, truth)));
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
    return Math.max(percent(cell) / cell.percent(), cell.percent() / percent(cell));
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
