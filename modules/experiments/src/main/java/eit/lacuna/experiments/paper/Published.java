package eit.lacuna.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The interpolation errors that the paper reports, for comparison and calibration only. */
public final class Published {
  /** The 20 cells of Table 1, row by row. */
  public static final List<Cell> TABLE_1 =
      cells(
          List.of(8, 16, 24, 32, 40),
          Set.of(8, 24, 40),
          new Row(Completion.LINEAR, List.of(75.44, 32.29, 15.65, 8.23, 5.22)),
          new Row(Completion.geometric(0.9), List.of(79.07, 31.03, 11.00, 3.77, 1.48)),
          new Row(Completion.geometric(0.8), List.of(69.33, 18.09, 3.98, 0.67, 0.21)),
          new Row(Completion.geometric(0.7), List.of(61.88, 12.17, 2.48, 0.41, 0.16)));

  /** The 12 cells of Table 2, then the linear errors, which the text puts at roughly 40 %. */
  static final List<Cell> TABLE_2 =
      cells(
          List.of(48, 60, 72, 84),
          Set.of(48, 60, 72, 84),
          new Row(Completion.geometric(0.9), List.of(37.90, 23.93, 16.74, 7.88)),
          new Row(Completion.geometric(0.8), List.of(23.17, 11.82, 7.52, 3.17)),
          new Row(Completion.geometric(0.7), List.of(17.51, 8.04, 6.81, 2.56)),
          new Row(Completion.LINEAR, List.of(40.0, 40.0, 40.0, 40.0)));

  /** The cell of Table 2 that is out of line with its row. The fit gives it no weight. */
  public static final Cell OUT_OF_LINE = TABLE_2.get(10);

  private Published() {}

  /**
   * One published error.
   *
   * @param fitted whether its column takes part in the calibration; the others are held out
   */
  public record Cell(Completion completion, int electrodes, double percent, boolean fitted) {
    /** The cell's {@code method}, {@code radius} and {@code electrodes} in a data file. */
    public List<Object> key() {
      return List.of(completion.method(), completion.radius(), electrodes);
    }

    /** Whether it is in the row of linear interpolation. */
    public boolean isLinear() {
      return completion.equals(Completion.LINEAR);
    }

    /** The larger of this error and another, over the smaller. */
    public double factorTo(double otherPercent) {
      return Math.max(otherPercent / percent, percent / otherPercent);
    }

    /** {@code fitted} or {@code held-out}. */
    String role() {
      return fitted ? "fitted" : "held-out";
    }
  }

  private record Row(Completion completion, List<Double> percent) {}

  private static List<Cell> cells(List<Integer> electrodes, Set<Integer> fitted, Row... rows) {
    List<Cell> cells = new ArrayList<>();
    for (Row row : rows) {
      for (int i = 0; i < electrodes.size(); i++) {
        int m = electrodes.get(i);
        cells.add(new Cell(row.completion(), m, row.percent().get(i), fitted.contains(m)));
      }
    }
    return List.copyOf(cells);
  }
}
