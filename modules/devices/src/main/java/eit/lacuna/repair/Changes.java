package eit.lacuna.repair;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The kinds of change that a body and a sound device can show, in a recording's coordinates. A kind
 * is a matrix whose rows, with independent random weights, make up one such change.
 */
record Changes(Body body, Wiring wiring, Coordinates coordinates) {
  /** Lengths, for a body of radius 1. */
  private static final double CORE_DEPTH = 0.3;

  private static final double ORGAN = 0.2;
  private static final double NEAR_ON_THE_RIM = 0.4;
  private static final double FAR_ON_THE_RIM = 0.8;
  private static final int RIM_MODES = 13;
  private static final int MOST_ENTRIES = 500;

  /** The relative size of what no smooth kind of change expresses in a real body. */
  private static final double ROUGHNESS = 0.05;

  /**
   * Kinds of change, each at about the size by which it makes a chest differ from the disk. The
   * first two are changes of conductivity: anywhere, and in organs.
   */
  List<Matrix> smooth() {
    List<Body.Patch> patches = body.patches();
    Matrix anywhere = rows(Parallel.map(patches, patch -> relative(patch.response().get())));
    int[] deep =
        IntStream.range(0, patches.size())
            .filter(i -> body.depth(patches.get(i).centre()) > CORE_DEPTH)
            .toArray();
    int[] centres = Robust.spread(deep.length, 60);
    Matrix.Entries inOrgan =
        (i, p) -> {
          double distance =
              patches.get(p).centre().distanceTo(patches.get(deep[centres[i]]).centre());
          return Arrays.binarySearch(deep, p) < 0 ? 0 : bell(distance / ORGAN * Math.sqrt(2));
        };
    Matrix organs = Matrix.of(centres.length, patches.size(), inOrgan).times(anywhere);
    Matrix smooth = modes(FAR_ON_THE_RIM);
    return Stream.of(
            sized(anywhere, 0.1),
            sized(organs, 0.5),
            sized(moves(Matrix.identity(wiring.electrodes)), 0.25),
            sized(moves(smooth), 0.4),
            sized(gains(modes(NEAR_ON_THE_RIM)), 0.2),
            sized(gains(smooth), 0.6))
        .filter(kind -> kind.frobeniusNorm() > 0)
        .toList();
  }

  private static Matrix sized(Matrix kind, double size) {
    return kind.times(size * Math.sqrt(kind.columns()) / Math.max(1e-100, kind.frobeniusNorm()));
  }

  /**
   * Any relative change of the entries of U, each by itself; for many electrodes, a random sample.
   */
  Matrix reciprocal() {
    int m = wiring.electrodes;
    var random = new SplittableRandom(1);
    int entries = m * (m - 1) / 2;
    List<Matrix.Entries> changes = new ArrayList<>();
    for (int i = 0; i < Math.min(entries, MOST_ENTRIES); i++) {
      int at = i;
      Matrix.Entries single = (j, k) -> j * (j - 1) / 2 + k == at ? 1 : 0;
      changes.add(
          entries <= MOST_ENTRIES ? single : Matrix.of(m, m, (j, k) -> random.nextGaussian())::get);
    }
    return sized(rows(Parallel.map(changes, this::ofEntries)), ROUGHNESS);
  }

  /** Electrodes that move by some modes: each by itself, or together as on a chest that expands. */
  private Matrix moves(Matrix modes) {
    List<double[]> rows = new ArrayList<>();
    for (Point axis : List.of(new Point(1, 0, 0), new Point(0, 1, 0), new Point(0, 0, 1))) {
      for (double[] mode : modes.transpose().toArray()) {
        rows.add(relative(body.moving(e -> axis.times(mode[e]))));
      }
    }
    return rows(rows);
  }

  /**
   * Relative changes that vary smoothly with the places of the drive and of the measurement. They
   * stand for all in which the body is not the model.
   */
  private Matrix gains(Matrix modes) {
    int m = modes.rows();
    Matrix ofPairs =
        Matrix.of(m, modes.columns(), (k, i) -> modes.get(k, i) + modes.get((k + 1) % m, i));
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < modes.columns(); i++) {
      for (int l = 0; l <= i; l++) {
        double[] a = ofPairs.column(i);
        double[] b = MathArrays.scale(i == l ? Math.sqrt(0.5) : 1, ofPairs.column(l));
        rows.add(ofEntries((j, k) -> a[j] * b[k] + a[k] * b[j]));
      }
    }
    return rows(rows);
  }

  /**
   * The change whose entries below the diagonal are these shares of U's; rows still sum to zero.
   */
  private double[] ofEntries(Matrix.Entries shares) {
    MeasurementMatrix model = body.model();
    int m = model.electrodes();
    double[][] change = new double[m][m];
    for (int j = 0; j < m; j++) {
      for (int k = 0; k < j; k++) {
        // The entries of pairs that touch are those of the contacts, and far larger than they
        // change.
        double size = j - k == 1 || j - k == m - 1 ? model.get(j, (j + 2) % m) : model.get(j, k);
        change[j][k] = size * shares.at(j, k);
        change[k][j] = change[j][k];
        change[j][j] -= change[j][k];
        change[k][k] -= change[j][k];
      }
    }
    return relative(new MeasurementMatrix(Matrix.of(change)));
  }

  /**
   * The ground of each drive's potentials, which may be anything in any frame; no row for pairs.
   */
  Matrix grounds() {
    double[][] rows = new double[wiring.potentials.size()][wiring.size];
    for (int k = 0; k < rows.length; k++) {
      for (int c : wiring.potentials.get(k)) {
        rows[k][c] = wiring.isDriven(c) ? 0 : 10 * coordinates.typical * coordinates.slope(c);
      }
    }
    return Matrix.of(rows.length, wiring.size, (k, c) -> rows[k][c]);
  }

  /** Smooth functions on the electrodes, a column each. */
  private Matrix modes(double length) {
    List<Point> at = body.electrodes();
    Matrix.Entries nearness = (a, b) -> bell(at.get(a).distanceTo(at.get(b)) / length);
    Spectrum spectrum = Spectrum.of(Matrix.of(at.size(), at.size(), nearness));
    Matrix all = spectrum.scaledVectors(value -> Math.sqrt(Math.max(0, value)));
    return Matrix.of(at.size(), Math.min(at.size(), RIM_MODES), all::get);
  }

  private double[] relative(MeasurementMatrix change) {
    double[] values = wiring.centred(wiring.protocol.valuesOf(change));
    return Vectors.of(
        values.length, c -> wiring.isDriven(c) ? 0 : values[c] * coordinates.slope(c));
  }

  private static Matrix rows(List<double[]> rows) {
    return Matrix.of(rows.toArray(double[][]::new));
  }

  private static double bell(double x) {
    return Math.exp(-x * x / 2);
  }
}
