package eit.lacuna.experiments.verification;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How far a number moves when all meshes are made anew, and so how far it may lie from the
 * committed one.
 *
 * @param deviation the root mean square of its changes
 */
public record Scatter(double value, double deviation, double smallest, double largest) {
  /** Wide enough for some hundred numbers to pass together, given a dozen samples of each. */
  public static final int DEVIATIONS = 5;

  /** For numbers that move in steps, such as counts, and happened not to move in any sample. */
  public static final double LEAST = 0.02;

  /** A number that may be off by more than this share is inconclusive. */
  public static final double WIDE = 0.25;

  /** Residuals of identities are rounding noise below this. */
  static final double NOISE = 1e-8;

  /** From what a number became on other meshes. */
  public static Scatter of(double value, double[] samples) {
    double square = Arrays.stream(samples).map(x -> Math.pow(x - value, 2)).average().orElseThrow();
    return new Scatter(value, Math.sqrt(square), StatUtils.min(samples), StatUtils.max(samples));
  }

  /** That of a number in a data file, from the rows of {@code remeshing.csv}. */
  public static Optional<Scatter> find(List<Row> remeshing, String file, int line, String column) {
    return remeshing.stream()
        .filter(row -> row.text("file").equals(file) && row.text("column").equals(column))
        .filter(row -> row.text("line").equals(String.valueOf(line)))
        .findFirst()
        .map(
            row ->
                new Scatter(
                    row.number("value"),
                    row.number("scatter"),
                    row.number("smallest"),
                    row.number("largest")));
  }

  /** Whether the other meshes differ by more than rounding. */
  public boolean moves() {
    return largest - smallest > NOISE;
  }

  double tolerance() {
    return Math.max(DEVIATIONS * deviation, LEAST * Math.abs(value)) + NOISE;
  }

  /** The tolerance as a share of the number; 0 for a number that is rounding noise. */
  public double share() {
    return Math.abs(value) < NOISE ? 0 : tolerance() / Math.abs(value);
  }
}
