package eit.lacuna.experiments;

import eit.lacuna.formats.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** How far recomputed numbers may lie from committed ones. */
enum Tolerance {
  /** Only rounding differs, and the files keep seven digits. */
  SAME_MESHES(1e-5, 0),
  /** Another Gmsh makes other meshes, and the cells move about as they do under refinement. */
  OTHER_MESHES(0.35, 0.15);

  /** Residuals of identities are rounding noise below this. */
  private static final double NOISE = 1e-8;

  private final double relative;

  /** For errors in per cent, the smallest of which hang on single pixels at the edge of B. */
  private final double percentagePoints;

  Tolerance(double relative, double percentagePoints) {
    this.relative = relative;
    this.percentagePoints = percentagePoints;
  }

  /** A description of every cell that differs between two tables with headers. */
  List<String> differences(List<List<String>> committed, List<List<String>> fresh) {
    List<String> header = fresh.get(0);
    if (committed.size() != fresh.size()
        || !committed.get(0).equals(header)
        || committed.stream().anyMatch(row -> row.size() != header.size())) {
      return List.of("the rows or columns differ");
    }
    List<String> differences = new ArrayList<>();
    for (int column = 0; column < header.size(); column++) {
      int index = column;
      double[] values =
          fresh.stream()
              .mapToDouble(row -> number(row.get(index)))
              .filter(Double::isFinite)
              .toArray();
      for (int row = 1; row < fresh.size(); row++) {
        String before = committed.get(row).get(column);
        String now = fresh.get(row).get(column);
        if (!agree(header.get(column), before, now, values)) {
          differences.add(
              "line "
                  + (row + 1)
                  + ", "
                  + header.get(column)
                  + ": committed "
                  + before
                  + ", now "
                  + now);
        }
      }
    }
    return differences;
  }

  private boolean agree(String column, String before, String now, double[] columnValues) {
    if (before.equals(now)) {
      return true;
    }
    if (this == OTHER_MESHES && Set.of("verdict", "ratio").contains(column)) {
      return true; // They follow from a value that is compared.
    }
    // A curve that crosses zero is measured against its amplitude.
    var range = Arrays.stream(columnValues).summaryStatistics();
    double amplitude =
        range.getMin() * range.getMax() < 0 ? 0.05 * Math.min(-range.getMin(), range.getMax()) : 0;
    double size = Math.max(amplitude, Math.max(Math.abs(number(before)), Math.abs(number(now))));
    double absolute = NOISE + (column.endsWith("percent") ? percentagePoints : 0);
    return Math.abs(number(before) - number(now)) <= relative * size + absolute
        && Double.isFinite(size);
  }

  private static double number(String cell) {
    try {
      return Double.parseDouble(cell);
    } catch (NumberFormatException text) {
      return Double.NaN;
    }
  }

  @Override
  public String toString() {
    return "to a relative "
        + Table.number(relative, 2)
        + " plus "
        + Table.number(NOISE, 1)
        + (percentagePoints > 0
            ? " (errors: plus " + percentagePoints + " percentage points)"
            : "");
  }
}
