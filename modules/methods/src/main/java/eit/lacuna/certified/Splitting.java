package eit.lacuna.certified;

import eit.lacuna.numerics.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.MathArrays;

/**
 * Solves a {@link Program} by the alternating direction method of multipliers: it fits the values
 * and the slacks by least squares, and then moves the slacks back into their cones.
 *
 * <p>A barrier keeps the slacks inside the cones, and gives the steps their metric. To take the
 * metric anew costs O(m⁶). If that is done again and again while the barrier falls, the steps
 * follow the central path, as an interior-point method would. But mostly one metric, from the
 * middle of all that the data allow, brings every ball and every entry near its optimum in a few
 * steps.
 */
final class Splitting {
  /** A step overshoots by this factor. */
  private static final double RELAXATION = 1.7;

  /** On the central path a metric serves so many steps, and the barrier falls by this factor. */
  private static final int STEPS = 6;

  private static final double FALL = 25;
  private static final int MOST_METRICS = 40;

  /** A gap below half of the squared misfit's excess over 1 shows that no noise explains it. */
  private static final double ENOUGH = 0.35;

  /** With a lag below the first the barrier may fall. Below the second, z is within its limits. */
  private static final double NEAR = 1;

  private static final double FEASIBLE = 0.003;

  /** The pull towards a goal changes by at most this factor in a step. */
  private static final double MOST_CHANGE = 1.3;

  private static final double MOST_CHANGE_FOR_SIZE = 1.2;

  final Program program;
  private final List<Matrix> offsets;
  private final Certificate.Goal goal;
  private final double[] data;
  Newton metric;

  /** These are scaled. */
  private final Matrix[] slacks;

  private final Matrix[] multipliers;
  private final Matrix[] scaledOffsets;

  /** The weight of the barrier, and the one that the slacks have last met. */
  private double tau;

  private double tauOfSlacks;

  /** The best fit to the values and the present slacks. */
  private double[] z;

  /** How far the slacks were from those of z, as a share of their size. */
  double lag;

  /**
   * How hard the goal pulls against half the squared misfit, and where that moves z and its values.
   */
  private double pull;

  private double[] towards = {};
  private double[] moved = {};

  /**
   * Begins far inside the cones, to minimise the misfit of an inclusion that holds some cells.
   *
   * @throws ArithmeticException here and in any step, if rounding defeats it
   */
  Splitting(Program program, int... core) {
    this.program = program;
    offsets = program.offsets(core);
    goal = Certificate.Goal.EXCLUSION;
    data = program.slope(program.residual(new double[program.size]));
    z = Arrays.copyOf(program.space.packed(offsets.get(Program.UPPER).times(0.5)), program.size);
    Arrays.fill(z, program.space.size, z.length, 0.5);
    tau = tauOfSlacks = (1 + misfit() * misfit()) / program.space.order;
    slacks = offsets.stream().map(each -> Scaling.one(each).times(0.5)).toArray(Matrix[]::new);
    multipliers = slacks.clone();
    scaledOffsets = slacks.clone();
    use(rescaled(offsets.stream().map(Scaling::none).toList(), 1));
  }

  private Splitting(Splitting start, List<Matrix> offsets, Certificate.Goal goal) {
    this.offsets = offsets;
    this.goal = goal;
    program = start.program;
    data = start.data;
    z = start.z;
    tau = start.tau;
    tauOfSlacks = start.tauOfSlacks;
    slacks = start.slacks.clone();
    multipliers = start.multipliers.clone();
    scaledOffsets = slacks.clone();
    use(start.metric);
  }

  /** A copy that minimises the misfit of an inclusion that holds these cells. */
  Splitting holding(int... core) {
    return new Splitting(this, program.offsets(core), Certificate.Goal.EXCLUSION);
  }

  /** A copy that pulls at a goal, so hard that the misfit is just what the noise explains. */
  Splitting pulling(Certificate.Goal aim) {
    return new Splitting(this, offsets, aim);
  }

  /** Follows the central path until the duality gap has this size, or the misfit is too large. */
  Splitting descend(double gap) {
    return descend(gap, 0, NEAR);
  }

  /** The same, until it is clear whether the noise explains the misfit. */
  Splitting decide() {
    return descend(0.01, 1, FEASIBLE);
  }

  private Splitting descend(double least, double explained, double mostLag) {
    for (int left = MOST_METRICS; left > 0; left--) {
      double misfit = steps(STEPS).misfit();
      // Half the squared misfit is at most the gap above its least value. A lower barrier would
      // only
      // fit the patches more closely, which the checker's cells do not repay.
      double aim = Math.max(least, misfit > 1.2 ? ENOUGH * (misfit * misfit - 1) : 0);
      boolean isClear = misfit < explained || gap() < 1.3 * aim;
      if (isClear && lag < mostLag) {
        break;
      }
      rescale(1);
      if (!isClear && lag < NEAR) {
        lower(Math.max(aim / gap(), 1 / FALL));
      }
    }

    return this;
  }

  /** Multiplies the weight of the barrier. */
  Splitting lower(double factor) {
    tau *= factor;
    return this;
  }

  /** Takes the barrier's metric at the present slacks, times a factor. */
  Splitting rescale(double stiffness) {
    use(rescaled(metric.cones, stiffness));
    return this;
  }

  private Newton rescaled(List<Scaling> old, double stiffness) {
    List<Scaling> cones = new ArrayList<>();
    for (int i = 0; i < slacks.length; i++) {
      double level = Math.sqrt(stiffness * tauOfSlacks * Program.weight(i));
      cones.add(old.get(i).centredOn(slacks[i].times(1 / level)));
      slacks[i] = Scaling.one(slacks[i]).times(level);
      multipliers[i] = slacks[i].times(1 / stiffness);
    }
    return new Newton(program, cones);
  }

  private void use(Newton next) {
    metric = next;
    Arrays.setAll(scaledOffsets, i -> metric.cones.get(i).scaled(offsets.get(i)));
    if (goal.side() != 0) {
      towards = metric.solve(program.slope(goal));
      moved = program.values(towards);
    }
    fit();
  }

  Splitting steps(int count) {
    for (int step = 0; step < count; step++) {
      project();
      fit();
    }
    return this;
  }

  private void project() {
    List<Matrix> now = program.apply(z);
    lag = 0;
    for (int i = 0; i < slacks.length; i++) {
      Scaling cone = metric.cones.get(i);
      Matrix lack = cone.scaled(now.get(i)).plus(scaledOffsets[i]).minus(slacks[i]);
      Matrix free = slacks[i].plus(lack.times(RELAXATION)).minus(multipliers[i]);
      slacks[i] = cone.nearest(free, tau * Program.weight(i));
      multipliers[i] = slacks[i].minus(free);
      lag =
          Math.max(lag, lack.frobeniusNorm() / Math.sqrt(tau * Program.weight(i) * lack.columns()));
    }
    tauOfSlacks = tau;
  }

  private void fit() {
    List<Matrix> pulls = new ArrayList<>();
    for (int i = 0; i < slacks.length; i++) {
      pulls.add(metric.cones.get(i).unscaled(aim(i)));
    }
    z = metric.solve(MathArrays.ebeSubtract(program.adjoint(pulls), data));
    if (goal.side() != 0) {
      double[] residual = program.residual(z);
      double room =
          Math.max(1 - dot(residual, residual), pull == 0 ? 0.05 : Double.NEGATIVE_INFINITY);
      double a = dot(moved, moved);
      double b = dot(moved, residual);
      // The multiple of the move that fills the room, or else comes nearest.
      double full = (Math.sqrt(Math.max(0, b * b + a * room)) - b) / a;
      if (pull == 0) {
        // The size may hardly move the values, and then the barrier is what holds it back.
        pull = goal.isEntry() ? full : gap() / Math.abs(valueOf(goal));
      } else {
        double change = goal.isEntry() ? MOST_CHANGE : MOST_CHANGE_FOR_SIZE;
        pull = Math.max(pull / change, Math.min(pull * change, full));
      }
      z = MathArrays.ebeAdd(z, MathArrays.scale(pull, towards));
    }
  }

  private Matrix aim(int i) {
    return slacks[i].plus(multipliers[i]).minus(scaledOffsets[i]);
  }

  /** What the present step proves. */
  Certificate certificate() {
    double scale = goal.side() == 0 ? 1 : 1 / pull;
    Matrix r = offsets.get(Program.UPPER).times(0);
    if (program.isCoupled) {
      Scaling cone = metric.cones.get(Program.COUPLED);
      Matrix rest = aim(Program.COUPLED).minus(cone.scaled(program.apply(z).get(Program.COUPLED)));
      r = cone.unscaled(cone.nearest(rest, Double.MIN_NORMAL)).times(scale);
    }
    return program.certificate(goal, offsets, MathArrays.scale(scale, program.residual(z)), r);
  }

  /** The value that a goal has at the present step. */
  private double valueOf(Certificate.Goal aim) {
    return dot(program.slope(aim), z);
  }

  /** A ceiling of an entry below this is about as low as one can be, since z reaches the entry. */
  double goodCeiling(Splitting middle) {
    double reach = valueOf(goal) - middle.valueOf(goal);
    return valueOf(goal) + Math.max(reach / 8, Math.min(reach, misfit() / pull));
  }

  /** The duality gap, as a share of the goal's value. */
  double relativeGap() {
    return gap() / pull / Math.abs(valueOf(goal));
  }

  private double gap() {
    return tau
        * IntStream.range(0, slacks.length)
            .mapToDouble(i -> slacks[i].columns() * Program.weight(i))
            .sum();
  }

  double misfit() {
    return MathArrays.safeNorm(program.residual(z));
  }

  private static double dot(double[] a, double[] b) {
    return new ArrayRealVector(a, false).dotProduct(new ArrayRealVector(b, false));
  }
}
