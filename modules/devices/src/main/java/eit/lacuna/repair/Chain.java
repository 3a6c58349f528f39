package eit.lacuna.repair;

import java.util.ArrayList;
import java.util.List;

/**
 * Follows one electrode or witness through the frames, as sound or failing.
 *
 * <p>It is Viterbi's algorithm for two states, in constant memory: once one state leads by the cost
 * of a switch, all frames that were undecided belong to it.
 */
final class Chain {
  /** The first and the last frame of each spell so far. */
  final List<int[]> spells = new ArrayList<>();

  private final double cost;
  private double lead;
  private boolean failing;
  private int undecided;

  /** The cost is the prior odds against a change of state. */
  Chain(double cost) {
    this.cost = cost;
    lead = -cost;
  }

  /** Takes the next frame's odds of a fault; infinite ones settle it. */
  void take(int frame, double odds) {
    if (Double.isInfinite(odds)) {
      // That one frame is certain says nothing against those before it.
      settle(frame);
    }
    lead = Math.max(-cost, Math.min(cost, lead)) + odds;
    if (Math.abs(lead) > cost) {
      settle(frame + 1);
    }
  }

  /** Decides all frames before one. */
  void settle(int end) {
    if (end > undecided) {
      if (lead > 0 && failing) {
        spells.get(spells.size() - 1)[1] = end - 1;
      } else if (lead > 0) {
        spells.add(new int[] {undecided, end - 1});
      }
      failing = lead > 0;
      undecided = end;
    }
  }
}
