package eit.lacuna.bayesian;

import eit.lacuna.numerics.Matrix;
import org.apache.commons.math3.util.MathArrays;

/**
 * The error bars for what no interpolation can know: real electrodes change their contact between
 * the reference and the frame, and only the driven entries show it.
 *
 * <p>The three sizes were read off the KIT4, Kuopio training and Rensselaer tanks.
 *
 * @param disagreement that of the frame's redundant values
 * @param real how far the tank is taken for a real one with unseen contacts, from 0 to 1
 * @param lacksSize whether the electrodes are taken for small only because nothing shows their size
 */
record Contacts(double disagreement, double real, boolean lacksSize) {
  /** The change of the contacts over ‖V‖, for a device whose values agree. */
  private static final double USUAL = 0.04;

  /** A device that disagrees with itself is worse at its driven electrodes. */
  private static final double PER_DISAGREEMENT = 1.5;

  /** Contacts change with the background, by a share that the model does not know. */
  private static final double PER_DRIFT = 0.1;

  /** Wide electrodes have about half the driven voltages of small ones, and so half their drift. */
  private static final double PER_DRIFT_AT_ANY_SIZE = 0.5;

  Contacts disagreeing(double other) {
    return new Contacts(other, real, lacksSize);
  }

  /** The whole matrix with that variance added. */
  Moments widen(Moments whole, Moments local) {
    Matrix mean = Triangle.matrix(whole.mean());
    int m = mean.rows();
    double size =
        real
            * Math.hypot(
                (USUAL + PER_DISAGREEMENT * disagreement) * mean.frobeniusNorm(),
                (lacksSize ? PER_DRIFT_AT_ANY_SIZE : PER_DRIFT)
                    * mean.minus(Triangle.matrix(local.mean())).frobeniusNorm());
    // Each contact enters two diagonal entries and the two between them.
    double each = size * size / (4 * m);
    Matrix added =
        Matrix.of(m, m, (j, k) -> j == k ? 2 * each : j == k + 1 || j - k == m - 1 ? each : 0);
    return new Moments(whole.mean(), MathArrays.ebeAdd(whole.variance(), Triangle.of(added)));
  }
}
