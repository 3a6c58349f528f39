package eit.lacuna.certified;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Checks certificates and draws their conclusions, by the theorem of docs/certificates.md.
 *
 * <p>Every result of a proof comes from here, and nothing here optimises. It relies on {@link
 * Premises} for the data, {@link Support} for the model and {@link Balls} for the geometry.
 */
final class Checker {
  final Premises given;
  final Balls balls;

  /** The groups of balls that are not excluded. */
  final BitSet kept;

  /** The cells that those could touch when {@link #narrow} was last called. */
  Support support;

  /** The least ceiling for each side of each entry and of the size. */
  final Map<Certificate.Goal, Double> ceilings = new HashMap<>();

  /** Whether no body within the assumptions explains the data. */
  boolean isRefuted;

  /**
   * What a certificate shows.
   *
   * @param ceiling bounds its goal for every body that the premises allow
   * @param margin the part of that which allows for rounding
   * @param drops for each group, by how much the ceiling falls if a ball of it lies in the
   *     inclusion
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Verdict(double ceiling, double margin, double[] drops) {}

  /** Begins with all that the assumptions allow. */
  Checker(Premises given) {
    this.given = given;
    balls = new Balls(given.model.mesh(), given.bound(), given.assumed());
    kept = balls.possible();
    support = supportAmong(given.bound().stream());
  }

  /** Step 3 of the theorem: the change lies in the balls that are left. */
  void narrow() {
    support = supportAmong(Arrays.stream(support.cells));
  }

  /** Step 1: the inequality. */
  Verdict judge(Certificate proof) {
    Matrix p = proof.p().gram();
    Matrix n = proof.n().gram();
    Matrix r = proof.r().gram();
    Certificate.Goal goal = proof.goal();
    Matrix combination = given.adjoint(proof.c().row(0)).minus(goal.matrix(p.rows()));
    Matrix defect = centred(centred(combination.minus(p).plus(n).plus(r)).transpose());
    double c = proof.c().frobeniusNorm();
    double hi = Limits.widest(given.assumed()).hi();
    double margin =
        support.eta * (1 + given.amplitude * c + p.trace() + n.trace() + (1 + hi) * r.trace())
            + Support.ROUNDING * Math.abs(goal.tau()) * support.volume;
    double ofData = proof.c().dotRow(0, given.values) + given.noise * c;
    double ofBody =
        proof.n().times(support.lambda).times(proof.n().transpose()).trace()
            + defect.frobeniusNorm() * support.lambda.frobeniusNorm()
            + margin;
    // With R = 0 no cell can add to the ceiling of an entry.
    double[] gains = goal.isEntry() && proof.r().rows() == 0 ? new double[0] : gains(proof);
    for (double gain : gains) {
      ofBody += Math.max(0, gain);
    }
    double[] drops =
        goal.side() == 0 ? balls.sums(support.cells, MathArrays.scale(-1, gains)) : new double[0];
    double ofDrift = combination.times(support.reference).trace();
    double ceiling = Double.NEGATIVE_INFINITY;
    for (double d : List.of(-given.assumed().drift(), given.assumed().drift())) {
      double atThisDrift = (1 + d) * ofData + d * ofDrift + ofBody;
      ceiling = Math.max(ceiling, goal.isEntry() ? atThisDrift / (1 + d) : atThisDrift);
    }
    return new Verdict(ceiling, margin, drops);
  }

  /** g: the most that each cell of the support adds to the ceiling if the inclusion fills it. */
  private double[] gains(Certificate proof) {
    double[] ps = support.energies(proof.p());
    double[] rs = support.energies(proof.r());
    double[] gains = new double[ps.length];
    Arrays.fill(gains, Double.NEGATIVE_INFINITY);
    int tau = proof.goal().tau();
    for (Limits each : Limits.extremes(given.assumed())) {
      for (int i = 0; i < gains.length; i++) {
        double gain = each.hi() * rs[i] - each.lo() * ps[i] + tau * support.volumes[i];
        gains[i] = Math.max(gains[i], gain);
      }
    }
    return gains;
  }

  /** Step 2: the conclusions. False, with none drawn, if the certificate claims too much. */
  boolean accept(Certificate proof, Verdict verdict) {
    if (!(proof.ceiling() >= verdict.ceiling())) {
      return false;
    } else if (proof.goal().side() != 0) {
      ceilings.merge(proof.goal(), proof.ceiling(), Math::min);
    } else if (proof.ceiling() < 0) {
      isRefuted = true;
    } else {
      for (int group = 0; group < verdict.drops().length; group++) {
        if (verdict.drops()[group] > proof.ceiling()) {
          kept.clear(group);
        }
      }
    }
    return true;
  }

  private Support supportAmong(IntStream cells) {
    List<Integer> all = cells.boxed().toList();
    List<Boolean> stay = Parallel.map(all, cell -> balls.mayTouch(cell, kept));
    return new Support(
        given, IntStream.range(0, all.size()).filter(stay::get).map(all::get).toArray());
  }

  /** W's rows sum to zero, so it does not see the means of another matrix's rows. */
  private static Matrix centred(Matrix a) {
    double[] means = new double[a.rows()];
    Arrays.setAll(means, j -> Arrays.stream(a.row(j)).sum() / a.columns());
    return Matrix.of(a.rows(), a.columns(), (j, k) -> a.get(j, k) - means[j]);
  }
}
