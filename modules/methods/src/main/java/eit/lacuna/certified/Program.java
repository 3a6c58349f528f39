package eit.lacuna.certified;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The inequalities of the semidefinite programs on one {@link Support}, in its {@link Coordinates}.
 *
 * <p>Each has the two limits H ⪯ X ⪯ I, where H is what a ball adds at least. A <em>coupled</em>
 * one also knows that both limits come from one body. It has an amount x ≥ 0 on each of some {@link
 * Patches}, with Y = Σ x E, and these four slacks:
 *
 * <pre>
 *   X − lo Y − H ⪰ 0,    I − X ⪰ 0,    hi Y + H′ − X ⪰ 0,    0 ≤ x ≤ cap.
 * </pre>
 *
 * <p>The unknown z is the packed X, and then x. The drift is one more amount, which runs from 0 to
 * 1 as the drift crosses its range. The multipliers of the first three slacks become P, N and R.
 */
final class Program {
  /** The positions of the slacks. */
  static final int LOWER = 0;

  static final int UPPER = 1;
  static final int COUPLED = 2;
  static final int AMOUNTS = 3;

  /** What the amounts stand for, from the weakest program to the sharpest. */
  enum Kind {
    /** There are none. */
    PLAIN(15, 0.05, 30),

    /** The strength of the change, with no cap. */
    STRENGTHS(3, 0.12, 30),

    /** The share of a patch that the inclusion fills. */
    SHARES(3, 0.004, 5);

    /** The duality gap at which the metric for balls is taken; they move the solution far. */
    final double gap;

    /** The weight of the barrier for balls, over that at this gap. */
    final double barrier;

    /** If the driven entries can move by so many ε, a few steps miss narrow proofs. */
    final double wideOpen;

    Kind(double gap, double barrier, double wideOpen) {
      this.gap = gap;
      this.barrier = barrier;
      this.wideOpen = wideOpen;
    }
  }

  /**
   * The checker lets each cell have its own strength. The search reckons with a wider range, so
   * that what it finds for a patch holds for its cells too.
   */
  private static final double CAUTION = 1.8;

  /** A patch that a ball fills keeps this much room, since the solvers stay inside the limits. */
  private static final double LEAST_CAP = 0.02;

  /** The many amounts count for so much each in the barrier, beside an eigenvalue's 1. */
  private static final double AMOUNT_WEIGHT = 0.1;

  final Coordinates space;
  final Kind kind;
  final boolean isCoupled;

  /** The length of z. */
  final int size;

  final Premises given;
  private final Support support;
  private final Matrix margin;
  final Limits limits;

  /** The packed E of each patch, as rows and as columns. */
  final Matrix patches;

  final Matrix patchColumns;

  /** The patch of each cell of the support, and the volume of each amount. */
  private final int[] patchOfCell;

  private final double[] volumes;

  /** The amounts from this one on have a cap. */
  private final int firstCapped;

  /** By how much the last amount lowers the residual; 0 if there are no amounts. */
  final double[] drift;

  Program(Premises given, Support support, Kind kind) {
    this.given = given;
    this.support = support;
    this.kind = kind;
    space = new Coordinates(given, support);
    isCoupled = kind != Kind.PLAIN && support.cells.length > 1;
    margin = space.whitened(Matrix.identity(space.order + 1)).times(support.eta);
    Assumptions assumed = given.assumed();
    Limits strongest = Limits.at(assumed.strongest(), assumed);
    limits =
        kind == Kind.SHARES
            ? Limits.widest(assumed)
            : new Limits(strongest.lo(), strongest.hi() * CAUTION);

    List<int[]> parts = isCoupled ? Patches.of(given, support, space) : List.of();
    drift = isCoupled ? driftOfValues() : new double[given.values.length];
    Matrix whitening = space.inverse.transpose();
    List<double[]> energies =
        Parallel.map(parts, part -> space.packed(support.gradients(part).times(whitening).gram()));
    volumes = new double[parts.size() + (isCoupled ? 1 : 0)];
    patches = Matrix.of(parts.size(), space.size, (i, j) -> energies.get(i)[j]);
    patchColumns = patches.transpose();
    patchOfCell = new int[support.cells.length];
    for (int patch = 0; patch < parts.size(); patch++) {
      for (int cell : parts.get(patch)) {
        patchOfCell[cell] = patch;
        volumes[patch] += support.volumes[cell];
      }
    }
    firstCapped = kind == Kind.SHARES ? 0 : parts.size();
    size = space.size + volumes.length;
  }

  /** With the drift d, M W is not y but y + d (y + M Z). */
  private double[] driftOfValues() {
    double[] reference =
        given.observed().protocol().valuesOf(new MeasurementMatrix(support.reference));
    return MathArrays.scale(
        2 * given.assumed().drift() / space.unit, MathArrays.ebeAdd(given.values, reference));
  }

  /** The weight of a slack's barrier. */
  static double weight(int slack) {
    return slack == AMOUNTS ? AMOUNT_WEIGHT : 1;
  }

  /** The slacks at z = 0, if these cells lie inside the inclusion. */
  List<Matrix> offsets(int... core) {
    Matrix e =
        space.whitened(given.sensitivity().relativeSum(CellSet.of(Arrays.stream(core))).times(-1));
    Limits ball = kind == Kind.SHARES ? limits : Limits.extremes(given.assumed()).get(0);
    List<Matrix> slacks =
        new ArrayList<>(List.of(margin.minus(e.times(ball.lo())), Matrix.identity(space.order)));
    if (isCoupled) {
      slacks.add(margin.plus(e.times(ball.hi())));
      double[] caps = new double[volumes.length];
      Arrays.fill(caps, 1);
      for (int cell : core) {
        int at = Arrays.binarySearch(support.cells, cell);
        int patch = patchOfCell[at];
        caps[patch] = Math.max(LEAST_CAP, caps[patch] - support.volumes[at] / volumes[patch]);
      }
      slacks.add(amountsAndCaps(patch -> 0, patch -> caps[patch]));
    }
    return slacks;
  }

  /** The last slack: a number for each amount, and then one for each cap. */
  private Matrix amountsAndCaps(IntToDoubleFunction amount, IntToDoubleFunction cap) {
    int n = volumes.length;
    return Matrix.of(
        1,
        2 * n - firstCapped,
        (row, k) -> k < n ? amount.applyAsDouble(k) : cap.applyAsDouble(k - n + firstCapped));
  }

  /** What z adds to the slacks. */
  List<Matrix> apply(double[] z) {
    Matrix x = space.unpacked(z);
    if (!isCoupled) {
      return List.of(x, x.times(-1));
    }
    double[] amounts = Arrays.copyOfRange(z, space.size, size);
    Matrix y = space.unpacked(patches.transposeTimes(Arrays.copyOf(amounts, patches.rows())));
    return List.of(
        x.minus(y.times(limits.lo())),
        x.times(-1),
        y.times(limits.hi()).minus(x),
        amountsAndCaps(k -> amounts[k], k -> -amounts[k]));
  }

  /** The adjoint of that. */
  double[] adjoint(List<Matrix> multipliers) {
    Matrix onX = multipliers.get(LOWER).minus(multipliers.get(UPPER));
    if (!isCoupled) {
      return space.packed(onX);
    }
    Matrix onY =
        multipliers
            .get(COUPLED)
            .times(limits.hi())
            .minus(multipliers.get(LOWER).times(limits.lo()));
    double[] throughY =
        Arrays.copyOf(patchColumns.transposeTimes(space.packed(onY)), volumes.length);
    return MathArrays.concatenate(
        space.packed(onX.minus(multipliers.get(COUPLED))),
        MathArrays.ebeAdd(throughY, onAmounts(multipliers.get(AMOUNTS), -1)));
  }

  /** Of a row like the last slack: each amount's number, plus a multiple of its cap's. */
  double[] onAmounts(Matrix row, int sign) {
    double[] sums = Arrays.copyOf(row.row(0), volumes.length);
    for (int k = firstCapped; k < sums.length; k++) {
      sums[k] += sign * row.get(0, sums.length + k - firstCapped);
    }
    return sums;
  }

  /** What z adds to the {@link #residual}. */
  double[] values(double[] z) {
    return MathArrays.ebeSubtract(space.values(z), MathArrays.scale(z[size - 1], drift));
  }

  /** The values of z less the measured ones; the noise can explain a norm of up to 1. */
  double[] residual(double[] z) {
    double[] residual = values(z);
    Arrays.setAll(residual, i -> residual[i] - given.values[i] / space.unit + drift[i] / 2);
    return residual;
  }

  /** The adjoint of {@link #values}. */
  double[] slope(double[] c) {
    double[] z = Arrays.copyOf(space.packed(space.adjoint(c)), size);
    z[size - 1] -= MathArrays.linearCombination(drift, c);
    return z;
  }

  /** A goal as a function of z. */
  double[] slope(Certificate.Goal goal) {
    Matrix q = goal.matrix(space.order + 1);
    double[] z = Arrays.copyOf(space.packed(space.actingOnX(q)), size);
    for (int k = 0; k < volumes.length; k++) {
      z[space.size + k] = goal.tau() * volumes[k];
    }
    if (isCoupled) {
      z[size - 1] = -2 * given.assumed().drift() * q.times(support.reference).trace();
    }
    return z;
  }

  /**
   * Makes a certificate of any weights c and any R, however rough. The best P and N for them are
   * the positive and the negative part of Mᵀc − Q + R, in coordinates where X lies between 0 and I.
   */
  Certificate certificate(Certificate.Goal goal, List<Matrix> offsets, double[] c, Matrix r) {
    Matrix third = part(Spectrum.of(r), 1);
    Matrix y =
        space.adjoint(c).minus(space.actingOnX(goal.matrix(space.order + 1))).plus(third.gram());
    var room = Spectrum.of(offsets.get(LOWER).plus(offsets.get(UPPER)));
    Matrix root = room.scaledRows(value -> Math.sqrt(Math.max(value, 1e-9)));
    Matrix back =
        room.scaledRows(value -> 1 / Math.sqrt(Math.max(value, 1e-9))).times(space.inverse);
    var parts = Spectrum.of(root.times(y).times(root.transpose()));
    return new Certificate(
        goal,
        Double.NaN,
        Matrix.of(new double[][] {c}).times(1 / space.unit),
        part(parts, 1).times(back),
        part(parts, -1).times(back),
        third.times(space.inverse));
  }

  /** The F for which FᵀF is the positive or the negative part of a matrix. */
  private static Matrix part(Spectrum whole, int sign) {
    Matrix rows = whole.scaledRows(value -> Math.sqrt(Math.abs(value)));
    double[] values = whole.values().toArray();
    int[] chosen = IntStream.range(0, rows.rows()).filter(i -> sign * values[i] > 0).toArray();
    return Matrix.of(chosen.length, rows.columns(), (i, j) -> rows.get(chosen[i], j));
  }

  /** The certificate of what 0 ⪯ W ⪯ Λ alone says of a goal. */
  Certificate blind(Certificate.Goal goal) {
    return certificate(goal, offsets(), new double[given.values.length], margin.times(0));
  }
}
