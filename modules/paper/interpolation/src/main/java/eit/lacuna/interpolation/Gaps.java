package eit.lacuna.interpolation;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import java.util.ArrayList;
import java.util.List;

/**
 * All symmetric completions with zero column sums, as a base plus free directions: equations (20)
 * to (22) and (24).
 *
 * <p>Each pair (j, k) that is missing both ways frees the direction −(e_j − e_k)(e_j − e_k)ᵀ, whose
 * coefficient is that entry. With only the driven entries missing these are the w of Remark 3.5.
 */
public final class Gaps {
  /** A row and a column. */
  public record Pair(int j, int k) {}

  /** The pairs that are missing both ways, with j above k. */
  public final List<Pair> pairs = new ArrayList<>();

  private final KnownEntries known;

  /** The gaps that some known entries leave; there must be at least one such entry. */
  public Gaps(BoundSensitivity bound, KnownEntries known) {
    if (bound.electrodes() != known.electrodes()) {
      throw new IllegalArgumentException(
          "S_B is for " + bound.electrodes() + " electrodes, the data for " + known.electrodes());
    }
    if (!(known.coverage() > 0)) {
      throw new BadInputException(
          "the measurements",
          "no entry is left to interpolate from",
          "Give data from at least four working electrodes.");
    }
    this.known = known;
    for (int j = 0; j < known.electrodes(); j++) {
      for (int k = 0; k < j; k++) {
        if (!known.hasEither(j, k)) {
          pairs.add(new Pair(j, k));
        }
      }
    }
  }

  /** The completion in which all free entries are 0. */
  public double[][] base(IncompleteMatrix measured) {
    if (!measured.known().equals(known)) {
      throw new IllegalArgumentException("prepared for other known entries; prepare again");
    }
    double[][] rows = measured.symmetricRows();
    for (int j = 0; j < rows.length; j++) {
      rows[j][j] = -sum(rows[j]);
    }
    return rows;
  }

  /** Gives the free entries of a base their values. */
  public MeasurementMatrix fill(double[][] base, double[] values) {
    for (int i = 0; i < values.length; i++) {
      int j = pairs.get(i).j();
      int k = pairs.get(i).k();
      base[j][k] = values[i];
      base[k][j] = values[i];
      base[j][j] -= values[i];
      base[k][k] -= values[i];
    }
    return new MeasurementMatrix(Matrix.of(base));
  }

  static double sum(double[] values) {
    // Two running sums, because one would make every addition wait for the last.
    double even = 0;
    double odd = values.length % 2 == 1 ? values[values.length - 1] : 0;
    for (int i = 0; i < values.length - 1; i += 2) {
      even += values[i];
      odd += values[i + 1];
    }
    return even + odd;
  }
}
