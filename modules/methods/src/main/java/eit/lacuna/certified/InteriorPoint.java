package eit.lacuna.certified;

import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Minimises the misfit in a {@link Program} by a primal-dual interior-point method, with the
 * corrector of Mehrotra.
 *
 * <p>It takes about a dozen steps however hard the program is, but each costs O(m⁶).
 */
final class InteriorPoint {
  private static final int MOST_STEPS = 50;

  /** A step goes this share of the way to the edge of a cone. */
  private static final double REACH = 0.92;

  private final Program program;
  private final List<Matrix> offsets;
  private final double[] z;
  private List<Matrix> slacks;
  private List<Matrix> multipliers;
  private List<Scaling> cones;

  /** The slacks are z's own but for this share of their first difference. */
  private double infeasibility = 1;

  /** A direction, with the scaled steps of the slacks and the multipliers. */
  @SuppressWarnings("ArrayRecordComponent") // Moves are never compared.
  private record Move(
      double[] z,
      List<Matrix> unscaled,
      List<Matrix> slacks,
      List<Matrix> multipliers,
      double shortness) {}

  InteriorPoint(Program program, List<Matrix> offsets) {
    this.program = program;
    this.offsets = offsets;
    z =
        Arrays.copyOf(
            program.space.packed(Matrix.identity(program.space.order).times(0.5)), program.size);
    Arrays.fill(z, program.space.size, z.length, 0.5);
    double mu = (1 + misfit() * misfit()) / program.space.order;
    slacks =
        each(
            i ->
                Matrix.of(
                    offsets.get(i).rows(),
                    offsets.get(i).columns(),
                    (j, k) -> j == k || i == Program.AMOUNTS ? 0.5 : 0));
    multipliers = each(i -> slacks.get(i).times(4 * mu * Program.weight(i)));
    cones = each(i -> Scaling.of(slacks.get(i), multipliers.get(i)));
  }

  /** The scalings at the present point, with their Hessians multiplied by a factor. */
  List<Scaling> cones(double stiffness) {
    return each(i -> Scaling.of(slacks.get(i), multipliers.get(i).times(stiffness)));
  }

  /** The duality gap, over the weights of all barriers. */
  double mu() {
    return gap() / weights();
  }

  /** Goes to where the duality gap has this size, unless no noise can explain the misfit there. */
  InteriorPoint centre(double gap) {
    return until(gap, this::isSurelyInfeasible);
  }

  /**
   * Goes on until it is clear whether the noise explains the misfit; a certificate if it may not.
   */
  Optional<Certificate> decide() {
    until(0.01, () -> isSurelyInfeasible() || (misfit() < 1 && infeasibility < 1e-6));
    if (!(misfit() >= 1)) {
      return Optional.empty();
    }
    Optional<Matrix> r =
        program.isCoupled ? Optional.of(multipliers.get(Program.COUPLED)) : Optional.empty();
    return Optional.of(
        program.certificate(Certificate.Goal.EXCLUSION, offsets, program.space.residual(z), r));
  }

  /** Half the squared misfit is at most the gap above its least value. */
  private boolean isSurelyInfeasible() {
    return misfit() > 1.2 && gap() < 0.1 * misfit() * misfit();
  }

  private InteriorPoint until(double leastGap, BooleanSupplier done) {
    try {
      for (int step = 0;
          step < MOST_STEPS && gap() > 1.3 * leastGap && !done.getAsBoolean();
          step++) {
        step(leastGap);
      }
      return this;
    } catch (ArithmeticException rounding) {
      return this; // The last point stands, and proves what it can.
    }
  }

  private void step(double leastGap) {
    DenseCholesky newton = program.newton(cones);
    Move plain = move(newton, each(i -> offsets.get(i).times(0)));
    double reach = 1 / Math.max(1, plain.shortness);
    List<Matrix> ds = each(i -> plain.slacks.get(i).times(reach));
    List<Matrix> dp = each(i -> plain.multipliers.get(i).times(reach));
    List<Matrix> centres = each(i -> cones.get(i).centre());
    double left = sum(i -> inner(centres.get(i).plus(ds.get(i)), centres.get(i).plus(dp.get(i))));
    double mu = Math.max(leastGap, left * left / gap()) / weights();
    Move move =
        move(newton, each(i -> cones.get(i).aim(mu * Program.weight(i), ds.get(i), dp.get(i))));
    double length = 1 / Math.max(1, move.shortness / REACH);
    List<Matrix> newSlacks = each(i -> slacks.get(i).plus(move.unscaled.get(i).times(length)));
    List<Matrix> changes = each(i -> cones.get(i).unscaled(move.multipliers.get(i)));
    List<Matrix> newMultipliers = each(i -> multipliers.get(i).plus(changes.get(i).times(length)));
    cones = each(i -> Scaling.of(newSlacks.get(i), newMultipliers.get(i)));
    slacks = newSlacks;
    multipliers = newMultipliers;
    Arrays.setAll(z, i -> z[i] + length * move.z[i]);
    infeasibility *= 1 - length;
  }

  private Move move(DenseCholesky newton, List<Matrix> aims) {
    List<Matrix> now = program.apply(z);
    List<Matrix> lacks = each(i -> now.get(i).plus(offsets.get(i)).minus(slacks.get(i)));
    List<Matrix> pulls =
        each(i -> cones.get(i).unscaled(aims.get(i).minus(cones.get(i).scaled(lacks.get(i)))));
    double[] dz =
        newton.solve(
            program.adjoint(pulls, program.space.adjoint(program.space.residual(z)).times(-1)));
    if (!Arrays.stream(dz).allMatch(Double::isFinite)) {
      throw new ArithmeticException("the step overflows");
    }
    List<Matrix> moved = program.apply(dz);
    List<Matrix> unscaled = each(i -> moved.get(i).plus(lacks.get(i)));
    List<Matrix> ds = each(i -> cones.get(i).scaled(unscaled.get(i)));
    List<Matrix> dp = each(i -> aims.get(i).minus(cones.get(i).centre()).minus(ds.get(i)));
    double shortness =
        Collections.max(
            each(
                i ->
                    Math.max(
                        cones.get(i).shortness(ds.get(i)), cones.get(i).shortness(dp.get(i)))));
    return new Move(dz, unscaled, ds, dp, shortness);
  }

  private double misfit() {
    return MathArrays.safeNorm(program.space.residual(z));
  }

  private double gap() {
    return sum(i -> inner(slacks.get(i), multipliers.get(i)));
  }

  private double weights() {
    return sum(i -> offsets.get(i).columns() * Program.weight(i));
  }

  private <T> List<T> each(IntFunction<T> part) {
    return IntStream.range(0, offsets.size()).mapToObj(part).toList();
  }

  private double sum(IntToDoubleFunction part) {
    return IntStream.range(0, offsets.size()).mapToDouble(part).sum();
  }

  private static double inner(Matrix a, Matrix b) {
    return IntStream.range(0, a.rows()).mapToDouble(i -> a.dotRow(i, b.row(i))).sum();
  }
}
