package eit.lacuna.measurement;

import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The equations of an adjacent protocol: an entry and its reciprocal are one. */
final class ReciprocalPairs implements Equations {
  private final KnownEntries known;
  private final int m;

  /** Row times m plus column, below the diagonal. */
  private final int[] places;

  ReciprocalPairs(KnownEntries known) {
    this.known = known;
    this.m = known.electrodes();
    this.places =
        IntStream.range(0, m * m)
            .filter(at -> at / m > at % m && known.hasEither(at / m, at % m))
            .toArray();
  }

  @Override
  public int count() {
    return places.length;
  }

  @Override
  public double[] rightSide(Observation observed) {
    IncompleteMatrix measured = observed.knownEntries();
    if (!measured.known().equals(known)) {
      throw new IllegalArgumentException("prepared for other known entries; prepare again");
    }
    return apply(Matrix.of(measured.symmetricRows()));
  }

  @Override
  public double[] apply(Matrix v) {
    double[] z = new double[places.length];
    Arrays.setAll(z, e -> v.get(places[e] / m, places[e] % m));
    return z;
  }

  @Override
  public Matrix adjoint(double[] y) {
    double[][] rows = new double[m][m];
    for (int e = 0; e < y.length; e++) {
      rows[places[e] / m][places[e] % m] = y[e];
    }
    return Matrix.of(rows);
  }
}
