package eit.lacuna.certified;

import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One round of the {@link Search}: it tries the balls on the edge of those that are left, the most
 * promising first. One certificate mostly excludes hundreds.
 */
final class Round {
  /** So many balls are tried side by side, whatever the number of cores. */
  private static final int BATCH = 4;

  /** Once this share of the balls is gone, a new Λ is worth more than further tries. */
  private static final double ENOUGH = 0.4;

  /**
   * A ball is barely excluded if a little more noise would save it; its neighbours are not tried.
   */
  private static final double BARELY = 1.3;

  private final Derivation proof;
  private final Checker state;
  private final Splitting solver;
  private final Progress.Task task;
  private final boolean isCompact;
  private final int first;
  private final int[] order;

  Round(Derivation proof, Splitting solver, Progress.Task task) {
    this.proof = proof;
    this.solver = solver;
    this.task = task;
    state = proof.state;
    isCompact = state.given.assumed().isCompact();
    first = state.kept.cardinality();
    double[] promise =
        state.balls.sums(state.support.cells, state.support.energies(solver.metric.probe()));
    order =
        state.kept.stream()
            .filter(group -> promise[group] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(group -> -promise[group]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** In the round's own metric; with more patience if no stronger program is to follow. */
  void quickly(boolean patient) {
    if (isCompact) {
      run(core -> solver.holding(core).steps(39), 1, 10); // Its tries cost several times as much.
    } else {
      run(core -> solver.holding(core).steps(12), 0.5, patient ? 16 : 6);
    }
  }

  /**
   * Along the central path of each ball, which finds even the narrowest proof. For a compact
   * inclusion it goes all round the edge, since one ball that falls may set the peeling off.
   */
  void thoroughly() {
    run(core -> new Splitting(solver.program, core).decide(), 2, isCompact ? 24 : 6);
  }

  /**
   * Tries balls until none is left, or too many have stood.
   *
   * @param spacing no ball is tried within so many radii of one that has stood
   * @param patience how many more may stand than fall clearly
   */
  private void run(Function<int[], Splitting> solve, double spacing, int patience) {
    var settled = new BitSet();
    int failures = 0;
    while (failures < patience
        && !state.isRefuted
        && state.kept.cardinality() > (1 - ENOUGH) * first) {
      List<Integer> batch = next(settled);
      if (batch.isEmpty()) {
        return;
      }
      Function<Integer, Certificate> exclude =
          group -> solve.apply(state.balls.core(group, state.support.cells)).certificate();
      var found =
          Parallel.map(batch, group -> Search.attempt(() -> proof.judge(exclude.apply(group))));
      for (int i = 0; i < batch.size(); i++) {
        int group = batch.get(i);
        double strength = found.get(i).map(judged -> take(judged, group)).orElse(0.0);
        failures = Math.max(0, strength > BARELY ? failures - 1 : failures + 1);
        if (!(strength > BARELY) || state.kept.get(group)) {
          mark(group, spacing, settled);
        }
      }
    }
  }

  /**
   * Uses a certificate if it excludes its ball, and returns the multiple of ε up to which it does.
   */
  private double take(Derivation.Judged judged, int group) {
    double excess = judged.verdict().drops()[group] - judged.ceiling();
    if (excess > 0) {
      int before = state.kept.cardinality();
      proof.accept(judged);
      IntStream.range(state.kept.cardinality(), before).forEach(unused -> task.step());
    }
    return 1 + excess / (solver.program.space.unit * judged.proof().c().frobeniusNorm());
  }

  /** Balls that lie apart, so that their certificates do different work. */
  private List<Integer> next(BitSet settled) {
    List<Integer> batch = new ArrayList<>();
    var taken = (BitSet) settled.clone();
    for (int i = 0; i < order.length && batch.size() < BATCH; i++) {
      if (state.kept.get(order[i])
          && !taken.get(order[i])
          && state.balls.isOnEdge(order[i], state.kept)) {
        batch.add(order[i]);
        mark(order[i], 3, taken);
      }
    }
    return batch;
  }

  private void mark(int group, double radii, BitSet groups) {
    state.balls.near(group, radii * state.given.assumed().feature()).forEach(groups::set);
    groups.set(group);
  }
}
