package eit.lacuna.bayesian;

import eit.lacuna.numerics.Matrix;
import org.apache.commons.math3.util.MathArrays;

/**
 * The error bars for what no interpolation can know: real electrodes change their contact between
 * the reference and the frame, and only the driven entries show it.
 *
 * <p>The sizes were read off the KIT4, Kuopio training and Rensselaer tanks.
 *
 * @param scatter by how much a typical value disagrees with its redundant ones, at unit current
 * @param real how far the tank is taken for a real one with unseen contacts, from 0 to 1
 * @param isUnseen whether no driven value is measured
 * @param lacksSize whether the electrodes are taken for small only because nothing shows their size
 * @param isNearWall whether the change comes near the wall
 */
record Contacts(
    double scatter, double real, boolean isUnseen, boolean lacksSize, boolean isNearWall) {
  /** The change of the contacts over ‖V‖, for a device whose values agree. */
  private static final double USUAL = 0.04;

  /** A device that disagrees with itself is worse at each contact, however faint V is. */
  private static final double PER_SCATTER = 4;

  /** Contacts change with the background, and even an ideal drift is too sharp for the mesh. */
  private static final double PER_DRIFT = 0.05;

  /** What passes for a drift may then be a layer on some of the electrodes. */
  private static final double PER_DRIFT_NEAR_THE_WALL = 0.14;

  /** Wide electrodes have about half the driven voltages of small ones, and so half their drift. */
  private static final double PER_DRIFT_AT_ANY_SIZE = 0.5;

  /** The whole matrix with that variance added. */
  Moments widen(Moments whole, Moments local) {
    Matrix mean = Triangle.matrix(whole.mean());
    int m = mean.rows();
    double drift = mean.minus(Triangle.matrix(local.mean())).frobeniusNorm();
    double perDrift =
        lacksSize ? PER_DRIFT_AT_ANY_SIZE : isNearWall ? PER_DRIFT_NEAR_THE_WALL : PER_DRIFT;
    // Each contact enters two diagonal entries and the two between them.
    double ofDevice =
        Math.hypot(USUAL * mean.frobeniusNorm() / Math.sqrt(4 * m), PER_SCATTER * scatter);
    double each =
        Math.pow(real * ofDevice, 2) + (isUnseen ? Math.pow(perDrift * drift, 2) / (4 * m) : 0);
    Matrix added =
        Matrix.of(m, m, (j, k) -> j == k ? 2 * each : j == k + 1 || j - k == m - 1 ? each : 0);
    return new Moments(whole.mean(), MathArrays.ebeAdd(whole.variance(), Triangle.of(added)));
  }
}
