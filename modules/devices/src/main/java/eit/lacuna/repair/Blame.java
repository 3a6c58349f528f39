package eit.lacuna.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The electrodes that best explain some evidence. Each piece of it adds to the odds of the
 * electrodes that it rests on, unless another that fails explains it.
 */
final class Blame {
  final BitSet failing = new BitSet();

  /** For each piece, the number of failing electrodes that explain it. */
  final int[] explained;

  private final List<int[]> pieces;
  private final double prior;
  private final double[][] terms;

  /**
   * Takes the likeliest electrode, in turn, and lets go of any that the later ones make needless.
   *
   * @param pieces those of each electrode
   * @param prior the odds against a failing electrode
   * @param terms for each kind of fault, what each piece adds to its odds
   */
  Blame(List<int[]> pieces, double prior, double[]... terms) {
    this.pieces = pieces;
    this.prior = prior;
    this.terms = terms;
    explained = new int[terms[0].length];
    for (int step = 0; step < 2 * pieces.size(); step++) {
      IntToDoubleFunction cost = e -> failing.get(e) ? oddsOf(e) : -oddsOf(e);
      int best = Robust.cheapest(pieces.size(), cost);
      if (cost.applyAsDouble(best) >= 0) {
        break;
      }
      failing.flip(best);
      Arrays.stream(pieces.get(best)).forEach(i -> explained[i] += failing.get(best) ? 1 : -1);
    }
  }

  /** From the pieces that no other failing electrode explains. */
  double oddsOf(int electrode) {
    int own = failing.get(electrode) ? 1 : 0;
    double best = Double.NEGATIVE_INFINITY;
    for (double[] ofKind : terms) {
      double sum = 0;
      for (int i : pieces.get(electrode)) {
        sum += explained[i] == own ? ofKind[i] : 0;
      }
      best = Math.max(best, sum);
    }
    return best - prior;
  }
}
