package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Published.Cell;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.PaperGeometry;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.simulation.Tank;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Our interpolation errors for every cell of an example's table. */
public final class Errors {
  /** V for one number of electrodes, and the relative error of each way to complete it. */
  record Column(MeasurementMatrix truth, Map<Completion, Double> errors) {}

  private final PaperExample example;
  private final List<Column> columns;

  private Errors(PaperExample example, List<Column> columns) {
    this.example = example;
    this.columns = columns;
  }

  /** The errors for the calibrated phantom. */
  public static Errors of(Workbench bench, PaperExample example) {
    return of(bench, example, example::tank);
  }

  /** The errors for the calibrated phantom in other tanks, given by their number of electrodes. */
  public static Errors of(Workbench bench, PaperExample example, IntFunction<Tank> tanks) {
    return new Errors(
        example,
        bench.map(
            "Table " + example.table(),
            example.electrodeCounts(),
            m -> {
              Simulation tank = bench.simulation(tanks.apply(m));
              return TableOne.column(tank, tank.difference(example.phantom()));
            }));
  }

  /** The errors for another phantom, whose meshes are not kept. */
  public static Errors ofPhantom(Workbench bench, PaperExample example, Phantom phantom) {
    return new Errors(
        example,
        example.electrodeCounts().stream()
            .map(m -> bench.simulation(example.tank(m)))
            .map(tank -> TableOne.column(tank, tank.oneOffDifference(phantom)))
            .toList());
  }

  /** Table 2 for one of many geometries, whose meshes and potentials are not kept. */
  public static Errors ofTrial(Mesher mesher, Progress progress, PaperGeometry geometry) {
    return of(
        new Workbench(new Laboratory(mesher.withoutCache()), progress, Optional.empty()),
        new PaperExample(3, geometry));
  }

  private Column column(int electrodes) {
    return columns.get(example.electrodeCounts().indexOf(electrodes));
  }

  /** The null baseline: the error in per cent with zeros for all entries that are not known. */
  public static double ofZeros(IncompleteMatrix measured, MeasurementMatrix truth) {
    return 100 * measured.zeroFilled().relativeErrorTo(truth);
  }

  /** The error in per cent with zeros on the driven entries. */
  public double ofZeros(int electrodes) {
    return ofZeros(truth(electrodes).withoutDrivenEntries(), truth(electrodes));
  }

  /** V for one of the table's numbers of electrodes. */
  public MeasurementMatrix truth(int electrodes) {
    return column(electrodes).truth();
  }

  /** Our error in a cell, in per cent. */
  public double percent(Cell cell) {
    return 100 * Objects.requireNonNull(column(cell.electrodes()).errors().get(cell.completion()));
  }

  /** Our error for a completion and a number of electrodes, in per cent. */
  public double percent(Completion completion, int electrodes) {
    return percent(example.cell(completion, electrodes));
  }

  /** Ours over the paper's or the reverse, whichever is larger. */
  public double factor(Cell cell) {
    return cell.factorTo(percent(cell));
  }

  /** The largest {@link #factor} among the cells that pass a test. */
  public double worstFactor(Predicate<Cell> test) {
    return example.worstFactor(test, this::percent);
  }
}
