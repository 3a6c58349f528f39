package eit.lacuna.experiments.verification;

import eit.lacuna.formats.Table;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Recomputed data files against the committed ones. */
public final class Comparison {
  /** The files keep seven digits. */
  private static final double ROUNDING = 1e-5;

  /**
   * How far the median ratio of a column may be from 1, where its numbers' scatter is not known.
   */
  private static final double COLUMN_SHIFT = 1.15;

  /** What differs by more than it may. */
  public final List<String> drifts = new ArrayList<>();

  /** What these meshes can say little of. */
  public final Set<String> inconclusive = new LinkedHashSet<>();

  private final List<Row> remeshing;

  /**
   * A comparison on other meshes, given the rows of {@code remeshing.csv}; or on the same, given
   * none.
   */
  public Comparison(List<Row> remeshing) {
    this.remeshing = remeshing;
  }

  /** Compares every cell of a file, and returns whether all agree. */
  public boolean add(String file, List<Row> committed, List<Row> fresh) {
    if (!shape(committed).equals(shape(fresh))) {
      drifts.add(file + ": the committed file is missing, or has other rows or columns");
      return false;
    }
    int before = drifts.size();
    boolean isUnmeasured = !remeshing.isEmpty() && !hasScatter(file);
    for (String column : fresh.isEmpty() ? Set.<String>of() : fresh.get(0).cells().keySet()) {
      // A curve that crosses zero is measured against its amplitude.
      var range =
          fresh.stream()
              .mapToDouble(row -> row.number(column))
              .filter(Double::isFinite)
              .summaryStatistics();
      double amplitude = 0.05 * Math.max(0, Math.min(-range.getMin(), range.getMax()));
      for (int i = 0; i < fresh.size(); i++) {
        if (!isUnmeasured
            || Double.isNaN(committed.get(i).number(column) + fresh.get(i).number(column))) {
          compareCell(file, column, committed.get(i), fresh.get(i), amplitude);
        }
      }
      if (isUnmeasured) {
        compareMedian(file, column, committed, fresh);
      }
    }
    return drifts.size() == before;
  }

  private boolean hasScatter(String file) {
    return remeshing.stream().anyMatch(row -> row.text("file").equals(file));
  }

  private static List<List<String>> shape(List<Row> rows) {
    return rows.stream().map(row -> List.copyOf(row.cells().keySet())).toList();
  }

  private void compareCell(String file, String column, Row committed, Row fresh, double amplitude) {
    double before = committed.number(column);
    double now = fresh.number(column);
    double size = Math.max(amplitude, Math.max(Math.abs(before), Math.abs(now)));
    Optional<Scatter> scatter = Scatter.find(remeshing, file, fresh.line(), column);
    double tolerance = scatter.map(Scatter::tolerance).orElse(ROUNDING * size + Scatter.NOISE);
    String label = fresh.label().isEmpty() ? "" : " [" + fresh.label() + "]";
    if (!committed.text(column).equals(fresh.text(column))
        && !(Math.abs(before - now) <= tolerance)) {
      // A verdict may change only because its value has crossed a threshold within its tolerance.
      boolean mayChange =
          column.equals("verdict")
              && hasScatter(file)
              && ClaimRows.verdictOf(committed).equals(committed.text(column));
      String change = ": committed " + committed.text(column) + ", now " + fresh.text(column);
      (mayChange ? inconclusive : drifts)
          .add(file + ": line " + fresh.line() + ", " + column + change + label);
    } else if (scatter.isPresent() && scatter.get().share() > Scatter.WIDE) {
      inconclusive.add(file + ": line " + fresh.line() + label);
    }
  }

  private void compareMedian(String file, String column, List<Row> committed, List<Row> fresh) {
    double[] ratios =
        IntStream.range(0, fresh.size())
            .mapToDouble(i -> fresh.get(i).number(column) / committed.get(i).number(column))
            .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
            .toArray();
    double median = new Median().evaluate(ratios);
    if (Math.max(median, 1 / median) > COLUMN_SHIFT) {
      drifts.add(
          file
              + ": "
              + column
              + " is now a median "
              + Table.number(median, 3)
              + " times the committed column");
    } else if (!committed.equals(fresh)) {
      inconclusive.add(
          file + ": it has no measured scatter, so only its columns' medians are compared");
    }
  }
}
