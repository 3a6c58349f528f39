package eit.lacuna.certified;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Point;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Certificates in the order in which the {@link Checker} took them, and what it has concluded.
 *
 * <p>They come in rounds. After each round the cells that no ball can touch any more are dropped.
 */
public final class Derivation implements Proof {
  /** To exclude less than this share of what the assumptions allow is to prove next to nothing. */
  static final double NOTHING = 0.05;

  /** So many verdicts are in memory together. */
  private static final int AT_ONCE = 32;

  final Checker state;
  private final Lazy<List<Notice>> notices = new Lazy<>();
  private final List<List<Certificate>> rounds = new ArrayList<>(List.of(new ArrayList<>()));

  /** The volume of the cells that the assumptions alone allow. */
  private final double first;

  /** A stored certificate does not show what it claims. */
  public static final class Rejected extends Exception {
    /** With the cause, as a clause. */
    public Rejected(String message) {
      super(message);
    }
  }

  /** A certificate that claims what its verdict allows. */
  record Judged(Certificate proof, Checker.Verdict verdict) {
    double ceiling() {
      return proof.ceiling();
    }
  }

  /** Begins with the entries that were measured, which their noise bounds. */
  Derivation(Premises given) {
    state = new Checker(given);
    first = state.support.volume;
    for (Judged entry : Parallel.map(given.measuredEntries(), this::judge)) {
      state.accept(entry.proof(), entry.verdict());
    }
  }

  /** Checks stored certificates, with no search. */
  public static Derivation replay(Premises given, List<List<Certificate>> rounds, Progress progress)
      throws Rejected {
    var derivation = new Derivation(given);
    int number = 0;
    try (Progress.Task task =
        progress.start("Checking", rounds.stream().mapToInt(List::size).sum())) {
      for (List<Certificate> round : rounds) {
        for (int from = 0; from < round.size(); from += AT_ONCE) {
          List<Certificate> some = round.subList(from, Math.min(round.size(), from + AT_ONCE));
          for (Judged each :
              Parallel.map(some, proof -> new Judged(proof, derivation.state.judge(proof)))) {
            number++;
            if (!derivation.accept(each)) {
              throw new Rejected(
                  "certificate %s claims the ceiling %s, and shows only %s"
                      .formatted(number, each.ceiling(), each.verdict().ceiling()));
            }
            task.step();
          }
        }
        derivation.nextRound();
      }
    }
    return derivation;
  }

  /** Fills in a new certificate's ceiling, with room for a later check that rounds otherwise. */
  Judged judge(Certificate draft) {
    Checker.Verdict verdict = state.judge(draft);
    return new Judged(draft.claiming(verdict.ceiling() + verdict.margin() / 4), verdict);
  }

  boolean accept(Judged next) {
    return state.accept(next.proof(), next.verdict())
        && rounds.get(rounds.size() - 1).add(next.proof());
  }

  /** Ends the present round, unless it is empty. */
  void nextRound() {
    List<Certificate> last = rounds.get(rounds.size() - 1);
    if (last.stream().anyMatch(proof -> proof.goal().side() == 0)) {
      state.narrow();
    }
    if (!last.isEmpty()) {
      rounds.add(new ArrayList<>());
    }
  }

  /** What it starts from. */
  public Premises premises() {
    return state.given;
  }

  /** The certificates, round by round. */
  public List<List<Certificate>> rounds() {
    return rounds.stream().filter(round -> !round.isEmpty()).map(List::copyOf).toList();
  }

  /** Whether no body within the assumptions explains the data. */
  public boolean isRefuted() {
    return state.isRefuted;
  }

  @Override
  public boolean isConsistent() {
    return !state.isRefuted;
  }

  @Override
  public CellSet region() {
    return CellSet.of(Arrays.stream(standing().support.cells));
  }

  @Override
  public boolean mayHold(Point point) {
    return standing().balls.mayHold(point, state.kept);
  }

  @Override
  public double leastSize() {
    return Math.max(0, -ceiling(Certificate.Goal.size(-1)));
  }

  @Override
  public double greatestSize() {
    return Math.max(0, Math.min(ceiling(Certificate.Goal.size(1)), state.support.volume));
  }

  @Override
  public MeasurementMatrix lower() {
    return bound(-1);
  }

  @Override
  public MeasurementMatrix upper() {
    return bound(1);
  }

  /** The middle of each entry's interval. */
  public MeasurementMatrix middle() {
    return new MeasurementMatrix(lower().values().plus(upper().values()).times(0.5));
  }

  @Override
  public double errorOf(MeasurementMatrix completed) {
    return InterpolationError.of(completed, lower().values(), upper().values(), state.given);
  }

  @Override
  public List<Notice> notices() {
    return notices.get(() -> ProofNotes.of(this, locates() ? List.of() : Advice.on(this)));
  }

  /** The {@link #notices} without the advice, and so with no search. */
  public List<Notice> statements() {
    return ProofNotes.of(this, List.of());
  }

  /** Whether the region is smaller than the assumptions alone make it, by enough to matter. */
  public boolean locates() {
    return !isRefuted() && excluded() >= NOTHING;
  }

  /** The share that certificates have excluded of the volume that the assumptions allow. */
  double excluded() {
    return first > 0 ? 1 - state.support.volume / first : 1;
  }

  /** The bound of V from above, for the side 1, or from below, for −1. */
  private MeasurementMatrix bound(int side) {
    int own = side * state.given.sign();
    return MeasurementMatrix.of(
        state.given.sensitivity().electrodes(),
        (j, k) -> side * ceiling(new Certificate.Goal(own, Math.min(j, k), Math.max(j, k))));
  }

  private double ceiling(Certificate.Goal goal) {
    return standing().ceilings.getOrDefault(goal, Double.POSITIVE_INFINITY);
  }

  private Checker standing() {
    if (state.isRefuted) {
      throw new IllegalStateException(
          "the data refute the assumptions, so nothing follows from them");
    }
    return state;
  }
}
