package eit.lacuna.certified;

import eit.lacuna.numerics.Spectrum;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Looks for certificates. It need not be trusted: the {@link Checker} judges each one, so a search
 * that fails only proves less.
 *
 * <p>It peels the bound from outside. Excluded balls make Λ smaller, which excludes more. The plain
 * {@link Program} is used while it gains much, since it is cheaper and each of its certificates
 * excludes more balls; the coupled one goes on where that ends. A bound on the slenderness or a
 * drift needs the coupled one throughout.
 */
public final class Search {
  /** The work grows as m⁶, and takes a quarter of an hour at about this size. */
  static final int MOST_ELECTRODES = 96;

  /**
   * Beyond this contrast, or its inverse, the coupled program proves no more than the plain one.
   */
  private static final double MOST_COUPLED = 12;

  /** A round that excludes this share of the balls is followed by a plain one. */
  private static final double MUCH = 0.2;

  /** The last round excludes less than this share, and shrinks Λ by less than the second. */
  private static final double LITTLE = 0.1;

  private static final double LITTLE_OF_LAMBDA = 0.15;

  /** While the missing entries are wide open, even this share may set the peeling off. */
  private static final double TRACE = 0.004;

  private static final int MOST_ROUNDS = 40;

  /** The steps in which a metric's first slacks settle, before they serve every ball or entry. */
  private static final int FIRST_STEPS = 10;

  /** The size is followed until the duality gap is this share of it, in at most so many metrics. */
  private static final double ACCURACY = 0.002;

  private static final int METRICS_FOR_SIZE = 15;

  private final Derivation proof;
  private final Checker state;

  /** The program that proves most, and the one that is used while it gains much. */
  private final Program.Kind sharpest;

  private final Program.Kind cheapest;

  private final int possible;

  private Search(Premises given) {
    proof = new Derivation(given);
    state = proof.state;
    Assumptions assumed = given.assumed();
    boolean drifts = assumed.drift() > 0;
    if (assumed.isCompact()) {
      sharpest = Program.Kind.SHARES;
    } else if (drifts || Limits.widest(assumed).hi() + 1 <= MOST_COUPLED) {
      sharpest = Program.Kind.STRENGTHS;
    } else {
      sharpest = Program.Kind.PLAIN;
    }
    cheapest = assumed.isCompact() || drifts ? sharpest : Program.Kind.PLAIN;
    possible = state.kept.cardinality();
  }

  /** Proves what it can of the region, of its size and of every entry. */
  public static Derivation all(Premises given, Progress progress) {
    var search = new Search(given);
    search.peel(progress, 1);
    if (!search.state.isRefuted) {
      search.boundEntries(progress);
    }
    if (!search.state.isRefuted) {
      search.boundSize();
    }
    return search.proof;
  }

  /** Proves what it can of the region, but stops once this share of the balls is excluded. */
  public static Derivation region(Premises given, Progress progress, double enough) {
    var search = new Search(given);
    search.peel(progress, enough);
    return search.proof;
  }

  private void peel(Progress progress, double enough) {
    Program.Kind kind = cheapest;
    // A compact inclusion is peeled in thinner layers.
    double last = kind == Program.Kind.SHARES ? LITTLE / 2.5 : LITTLE;
    try (Progress.Task task = progress.start("Excluding balls", possible)) {
      for (int round = 0; round < MOST_ROUNDS && !state.isRefuted; round++) {
        int before = state.kept.cardinality();
        double size = logSize();
        boolean isBest = kind == sharpest;
        Optional<Splitting> solver =
            centre(new Program(state.given, state.support, kind), kind.gap);
        boolean isOpen = solver.isPresent() && solver.get().metric.spread() > kind.wideOpen;
        if (solver.isPresent()) {
          var tries = new Round(proof, solver.get().lower(kind.barrier).steps(FIRST_STEPS), task);

          tries.quickly(isBest);
          if (isBest && isOpen && gainSince(before) < LITTLE) {
            tries.thoroughly();
          }
        }
        proof.nextRound();
        boolean isSlow =
            gainSince(before) < (isOpen ? TRACE : last) && size - logSize() < LITTLE_OF_LAMBDA;
        if ((isBest && isSlow) || gainSince(possible) > enough) {
          return;
        }
        kind = gainSince(before) < MUCH ? sharpest : cheapest;
      }
    }
  }

  /** The mean logarithm of Λ's eigenvalues, which the cells nearest to the electrodes decide. */
  private double logSize() {
    return Spectrum.onZeroSumVectors(state.support.lambda)
        .values()
        .map(value -> StrictMath.log(Math.max(value, 0) + state.support.eta))
        .average()
        .orElseThrow();
  }

  /** The share of so many groups of balls that has been excluded. */
  private double gainSince(int groups) {
    return groups == 0 ? 0 : 1 - state.kept.cardinality() / (double) groups;
  }

  /** Empty if the data turn out to refute the assumptions, or the arithmetic fails. */
  private Optional<Splitting> centre(Program program, double gap) {
    Optional<Splitting> middle = attempt(() -> new Splitting(program).descend(gap).rescale(1));
    middle
        .filter(start -> start.misfit() >= 1)
        .flatMap(start -> attempt(() -> proof.judge(start.holding().decide().certificate())))
        .filter(found -> found.ceiling() < 0)
        .ifPresent(proof::accept);
    return state.isRefuted ? Optional.empty() : middle;
  }

  /** Empty if rounding defeats the solver, which then proves nothing. */
  static <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (ArithmeticException rounding) {
      return Optional.empty();
    }
  }

  private void boundEntries(Progress progress) {
    int m = state.given.sensitivity().electrodes();
    List<Certificate.Goal> goals = new ArrayList<>();
    for (int j = 0; j < m; j++) {
      for (int k = j; k < m; k++) {
        goals.addAll(List.of(new Certificate.Goal(1, j, k), new Certificate.Goal(-1, j, k)));
      }
    }
    goals.removeIf(state.ceilings::containsKey);
    if (goals.isEmpty()) {
      return;
    }

    var program = new Program(state.given, state.support, sharpest);
    Optional<Splitting> middle =
        centre(program, program.isCoupled ? 0.3 : 3)
            .flatMap(start -> attempt(() -> stiffened(start)));
    if (state.isRefuted) {
      return;
    }
    try (Progress.Task task = progress.start("Bounding entries", goals.size())) {
      Function<Certificate.Goal, Derivation.Judged> bound =
          goal -> {
            Derivation.Judged blind = proof.judge(program.blind(goal));
            Derivation.Judged best =
                middle.flatMap(start -> attempt(() -> boundEntry(blind, start))).orElse(blind);
            task.step();
            return best;
          };
      Parallel.map(goals, bound).forEach(proof::accept);
    }
  }

  /** Where the data leave much room, the multipliers must grow far, and stiffer limits let them. */
  private static Splitting stiffened(Splitting middle) {
    return middle
        .rescale(Math.max(1, middle.metric.spread() / 1.5))
        .lower(middle.program.isCoupled ? 0.5 : 0.1)
        .steps(FIRST_STEPS);
  }

  /** Improves on a certificate briefly, and at length if that is not enough. */
  private Derivation.Judged boundEntry(Derivation.Judged blind, Splitting middle) {
    Splitting solver = middle.pulling(blind.proof().goal());
    Derivation.Judged best = better(blind, solver.steps(7));
    return best.ceiling() < solver.goodCeiling(middle) ? best : better(best, solver.steps(32));
  }

  private void boundSize() {
    var program = new Program(state.given, state.support, Program.Kind.SHARES);
    if (program.isCoupled) {
      attempt(() -> new Splitting(program).descend(1).rescale(1))
          .map(middle -> Parallel.map(List.of(-1, 1), side -> boundSize(side, middle)))
          .ifPresent(both -> both.forEach(proof::accept));
    }
  }

  /** Two goals alone are worth metrics of their own. Any stage may give the best certificate. */
  private Derivation.Judged boundSize(int side, Splitting middle) {
    Derivation.Judged best = proof.judge(middle.program.blind(Certificate.Goal.size(side)));
    try {
      Splitting solver = middle.pulling(best.proof().goal());
      for (int left = METRICS_FOR_SIZE; left > 0; left--) {
        best = better(best, solver.steps(12));
        double excess = solver.relativeGap() / ACCURACY;
        if (excess < 1.5 && solver.lag < 0.05) {
          break;
        }
        solver.rescale(1).lower(solver.lag < 0.3 ? 1 / Math.max(1, Math.min(5, excess)) : 1);
      }
    } catch (ArithmeticException rounding) {
      // The best so far stands.
    }
    return best;
  }

  private Derivation.Judged better(Derivation.Judged best, Splitting solver) {
    Derivation.Judged next = proof.judge(solver.certificate());
    return next.ceiling() < best.ceiling() ? next : best;
  }
}
