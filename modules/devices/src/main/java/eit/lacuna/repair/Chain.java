package eit.lacuna.repair;

import java.util.BitSet;

/**
 * Follows one electrode or witness through the frames, as sound or failing.
 *
 * <p>It is Viterbi's algorithm for two states, in constant memory: once one state leads by the cost
 * of a switch, all frames that were undecided belong to it.
 */
final class Chain {
  /** The frames that have been decided to fail. */
  final BitSet failing = new BitSet();

  private final double cost;
  private double lead;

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
    if (lead > 0) {
      failing.set(undecided, end);
    }
    undecided = end;
  }
}
