package eit.lacuna.certified;

import eit.lacuna.numerics.Spectrum;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Looks for certificates. It need not be trusted: the {@link Checker} judges each one, so a search
 * that fails only proves less.
 *
 * <p>It peels the bound from outside. Excluded balls make Λ smaller, which excludes more. The plain
 * {@link Program} is used while it gains much, since it is cheaper and each of its certificates
 * excludes more balls; the coupled one goes on where that ends.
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
  private static final List<Integer> STEPS_FOR_AN_ENTRY = List.of(8, 40);

  private final Derivation proof;
  private final Checker state;
  private final boolean canCouple;
  private final int possible;

  /** The solvers of the latest rounds, by whether they are coupled. */
  private final Map<Boolean, Splitting> solvers = new HashMap<>();

  private Search(Premises given) {
    proof = new Derivation(given);
    state = proof.state;
    canCouple = Premises.most(given.assumed().strongest()) + 1 <= MOST_COUPLED;
    possible = state.kept.cardinality();
  }

  /** Proves what it can of the region and of every entry. */
  static Derivation all(Premises given, Progress progress) {
    var search = new Search(given);
    search.peel(progress, 1);
    if (!search.state.isRefuted) {
      search.boundEntries(progress);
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
    boolean coupled = false;
    try (Progress.Task task = progress.start("Excluding balls", possible)) {
      for (int round = 0; round < MOST_ROUNDS && !state.isRefuted; round++) {
        int before = state.kept.cardinality();
        double size = logSize();
        boolean isBest = coupled == canCouple;
        Optional<Splitting> solver = prepare(coupled, Splitting.Purpose.BALLS);
        boolean isOpen = solver.filter(Splitting::isWideOpen).isPresent();
        if (solver.isPresent()) {
          var tries = new Round(proof, solver.get(), task);
          tries.quickly(isBest);
          if (isBest && isOpen && gainSince(before) < LITTLE) {
            tries.thoroughly();
          }
        }
        proof.nextRound();
        boolean isSlow =
            gainSince(before) < (isOpen ? TRACE : LITTLE) && size - logSize() < LITTLE_OF_LAMBDA;
        if ((isBest && isSlow) || gainSince(possible) > enough) {
          return;
        }
        coupled = canCouple && gainSince(before) < MUCH;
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
  private Optional<Splitting> prepare(boolean coupled, Splitting.Purpose purpose) {
    var program = new Program(state.given, state.support, coupled);
    var middle = new InteriorPoint(program, program.offsets()).centre(purpose.gap(coupled));
    try {
      solvers.put(coupled, new Splitting(program, middle, purpose));
    } catch (ArithmeticException rounding) {
      solvers.remove(coupled);
    }
    middle
        .decide()
        .map(proof::judge)
        .filter(found -> found.proof().ceiling() < 0)
        .ifPresent(proof::accept);
    return state.isRefuted ? Optional.empty() : Optional.ofNullable(solvers.get(coupled));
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
    prepare(canCouple, Splitting.Purpose.ENTRIES);
    if (state.isRefuted) {
      return;
    }
    List<Splitting> inTurn =
        Stream.of(true, false).filter(solvers::containsKey).map(solvers::get).toList();
    Program any =
        inTurn.isEmpty() ? new Program(state.given, state.support, false) : inTurn.get(0).program;
    try (Progress.Task task = progress.start("Bounding entries", goals.size())) {
      Parallel.map(
              goals,
              goal -> {
                Derivation.Judged best = bound(goal, inTurn, any);
                task.step();
                // The cells' drops are not needed, and would fill the memory.
                return new Derivation.Judged(
                    best.proof(), new Checker.Verdict(best.verdict().ceiling(), 0, new double[0]));
              })
          .forEach(proof::accept);
    }
  }

  /** Tries the solvers in turn, briefly and then at length, until a ceiling is good enough. */
  private Derivation.Judged bound(Certificate.Goal goal, List<Splitting> inTurn, Program any) {
    Derivation.Judged best = proof.judge(any.blind(goal));
    for (Splitting solver : inTurn) {
      for (int steps : STEPS_FOR_AN_ENTRY) {
        Splitting.Bound found = solver.bound(goal, steps);
        Derivation.Judged judged = proof.judge(found.certificate());
        best = judged.proof().ceiling() < best.proof().ceiling() ? judged : best;
        if (judged.proof().ceiling() < found.good()) {
          return best;
        }
      }
    }
    return best;
  }
}
