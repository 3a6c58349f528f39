package eit.lacuna.acquisition;

import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.numerics.Matrix;

/** Measures of how badly a frame, read in some way, meets expectations; 0 is best, 1 is noise. */
final class Evidence {
  /** A frame as a multiple of another, and the relative residual. */
  record Fit(double gain, double misfit) {}

  private Evidence() {}

  static Fit fit(IncompleteMatrix frame, Matrix.Entries model) {
    double cross = 0;
    double modelSquares = 0;
    double frameSquares = 0;
    for (int j = 0; j < frame.electrodes(); j++) {
      for (int k = 0; k < frame.electrodes(); k++) {
        if (Double.isFinite(frame.get(j, k) + model.at(j, k))) {
          cross += frame.get(j, k) * model.at(j, k);
          modelSquares += model.at(j, k) * model.at(j, k);
          frameSquares += frame.get(j, k) * frame.get(j, k);
        }
      }
    }
    double explained = (cross / modelSquares) * (cross / frameSquares);
    return new Fit(cross / modelSquares, explained > 0 ? Math.sqrt(Math.max(0, 1 - explained)) : 1);
  }

  static double reciprocity(IncompleteMatrix frame) {
    return Math.min(1, frame.reciprocityError().orElse(1));
  }

  /** How far entries lie from the mean of their four neighbours; a difference matrix is smooth. */
  static double roughness(IncompleteMatrix frame) {
    int m = frame.electrodes();
    double[][] v = frame.symmetricRows();
    Matrix.Entries value =
        (j, k) -> frame.known().hasEither(j % m, k % m) ? v[j % m][k % m] : Double.NaN;
    return fit(
            frame,
            (j, k) ->
                value.at(j + 1, k)
                    + value.at(j + m - 1, k)
                    + value.at(j, k + 1)
                    + value.at(j, k + m - 1))
        .misfit();
  }

  static double size(IncompleteMatrix frame) {
    return Matrix.of(frame.symmetricRows()).frobeniusNorm();
  }
}
