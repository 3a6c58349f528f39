package eit.lacuna.experiments.verification;

import eit.lacuna.formats.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** One recomputed data file against the committed one. */
public final class Comparison {
  /**
   * How far the median ratio of a column may be from 1, where its numbers' scatter is not known.
   */
  private static final double COLUMN_SHIFT = 1.15;

  /** What differs by more than it may. */
  public final List<String> drifts = new ArrayList<>();

  /** The verdicts that have changed with their values, within the tolerance. */
  public final List<String> changedVerdicts = new ArrayList<>();

  /** The rows, counted from 0, that have a number of which these meshes can say little. */
  public final SortedSet<Integer> inconclusive = new TreeSet<>();

  /** How many numbers differ that have no measured scatter. */
  public int unmeasured;

  private final DataTable committed;
  private final DataTable fresh;

  /**
   * Compares every cell.
   *
   * @param scatter empty on the same meshes, and else this file's rows from the remeshing report
   */
  public Comparison(
      DataTable committed, DataTable fresh, Optional<List<Map<String, String>>> scatter) {
    this.committed = committed;
    this.fresh = fresh;
    if (!committed.hasShapeOf(fresh)) {
      drifts.add("the rows or columns differ");
      return;
    }
    Map<String, Tolerance> measured = new HashMap<>();
    for (Map<String, String> row : scatter.orElse(List.of())) {
      measured.put(
          row.get("line") + row.get("column"),
          Tolerance.measured(
              DataTable.number(row.getOrDefault("value", "")),
              DataTable.number(row.getOrDefault("scatter", ""))));
    }
    for (int column = 0; column < fresh.columns().size(); column++) {
      if (scatter.isPresent() && fresh.columns().get(column).equals("verdict")) {
        compareVerdicts(column, !measured.isEmpty());
      } else if (scatter.isPresent() && measured.isEmpty()) {
        compareAsAWhole(column);
      } else {
        compareNumbers(column, measured);
      }
    }
  }

  /** The cells that say which row it is. */
  public static String label(DataTable table, int row) {
    Map<String, String> cells = table.named(row);
    return Stream.of("claim", "method", "radius", "electrodes", "noise", "data", "entry", "pixels")
        .filter(name -> !cells.getOrDefault(name, "").isEmpty())
        .map(
            name ->
                (Double.isNaN(DataTable.number(cells.getOrDefault(name, ""))) ? "" : name + " ")
                    + cells.get(name))
        .collect(Collectors.joining(", "));
  }

  private void compareNumbers(int column, Map<String, Tolerance> measured) {
    // A curve that crosses zero is measured against its amplitude.
    var range = Arrays.stream(fresh.numbers(column)).filter(Double::isFinite).summaryStatistics();
    double amplitude =
        range.getMin() * range.getMax() < 0 ? 0.05 * Math.min(-range.getMin(), range.getMax()) : 0;
    for (int row = 0; row < fresh.rows().size(); row++) {
      double before = DataTable.number(committed.cell(row, column));
      double now = DataTable.number(fresh.cell(row, column));
      Tolerance tolerance =
          measured.getOrDefault(
              (row + 2) + fresh.columns().get(column),
              Tolerance.exact(Math.max(amplitude, Math.max(Math.abs(before), Math.abs(now)))));
      if (differs(row, column) && !tolerance.admits(before, now)) {
        drifts.add(describe(row, column));
      } else if (tolerance.isInconclusive() && !measured.isEmpty()) {
        inconclusive.add(row);
      }
    }
  }

  /** A verdict may change only because its value has crossed a threshold within its tolerance. */
  private void compareVerdicts(int column, boolean valuesAreMeasured) {
    for (int row = 0; row < fresh.rows().size(); row++) {
      if (differs(row, column)) {
        boolean followsFromItsValue =
            ClaimRows.verdictOf(committed.named(row)).equals(committed.cell(row, column));
        (followsFromItsValue && valuesAreMeasured ? changedVerdicts : drifts)
            .add(describe(row, column));
      }
    }
  }

  private void compareAsAWhole(int column) {
    List<Double> ratios = new ArrayList<>();
    for (int row = 0; row < fresh.rows().size(); row++) {
      double before = DataTable.number(committed.cell(row, column));
      double now = DataTable.number(fresh.cell(row, column));
      if (Double.isNaN(before + now) && differs(row, column)) {
        drifts.add(describe(row, column));
      } else if (differs(row, column)) {
        unmeasured++;
      }
      if (before * now > 0) {
        ratios.add(now / before);
      }
    }
    double median =
        ratios.isEmpty()
            ? 1
            : new Median().evaluate(ratios.stream().mapToDouble(ratio -> ratio).toArray());
    if (Math.max(median, 1 / median) > COLUMN_SHIFT) {
      drifts.add(
          fresh.columns().get(column)
              + " is now a median "
              + Table.number(median, 3)
              + " times the committed column");
    }
  }

  private boolean differs(int row, int column) {
    return !committed.cell(row, column).equals(fresh.cell(row, column));
  }

  private String describe(int row, int column) {
    String label = label(fresh, row);
    String place = "line " + (row + 2) + ", " + fresh.columns().get(column);
    String change = "committed " + committed.cell(row, column) + ", now " + fresh.cell(row, column);
    return place + ": " + change + (label.isEmpty() ? "" : " [" + label + "]");
  }
}
