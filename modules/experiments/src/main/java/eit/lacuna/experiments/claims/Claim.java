package eit.lacuna.experiments.claims;

import eit.lacuna.experiments.verification.ClaimRows;
import eit.lacuna.experiments.verification.Criterion;
import eit.lacuna.experiments.verification.Scatter;
import eit.lacuna.experiments.verification.Verdict;
import java.util.List;

/**
 * One checkable statement of the paper, in our words, with what we measured.
 *
 * @param where its place in the paper
 * @param statement unique among the claims
 * @param check what the value is
 * @param baseline the same check's value for something that should fail it; NaN if there is none
 * @param standing whether it is part of the tally
 * @param remeshed the least and the greatest value on other meshes; NaN if it does not move
 */
record Claim(
    String where,
    String statement,
    String check,
    Criterion criterion,
    double value,
    double baseline,
    Standing standing,
    List<Double> remeshed) {
  /** Whose statement it is, with the word for that in the column {@code counted}. */
  enum Standing {
    /** The paper states it. */
    STATED(ClaimRows.STATED, ""),
    /** The paper only expects it, in its conclusion; these are counted apart. */
    OUTLOOK(ClaimRows.OUTLOOK, " (outlook)"),
    /** A variant of ours, which is shown but not counted. */
    VARIANT("no", " (not counted)");

    private final String word;
    private final String remark;

    Standing(String word, String remark) {
      this.word = word;
      this.remark = remark;
    }
  }

  static final List<String> COLUMNS =
      List.of("where", "claim", "value", "verdict", "baseline", "criterion", "counted");

  Claim(String where, String statement, String check, Criterion criterion, double value) {
    this(
        where,
        statement,
        check,
        criterion,
        value,
        Double.NaN,
        Standing.STATED,
        List.of(Double.NaN, Double.NaN));
  }

  Claim measuring(double other) {
    return new Claim(where, statement, check, criterion, other, baseline, standing, remeshed);
  }

  Claim against(double nullValue) {
    return new Claim(where, statement, check, criterion, value, nullValue, standing, remeshed);
  }

  Claim as(Standing other) {
    return new Claim(where, statement, check, criterion, value, baseline, other, remeshed);
  }

  Claim ranging(Scatter scatter) {
    List<Double> range = List.of(scatter.smallest(), scatter.largest());
    return new Claim(where, statement, check, criterion, value, baseline, standing, range);
  }

  Claim uncounted() {
    return as(Standing.VARIANT);
  }

  Verdict verdict() {
    return criterion.judge(value, baseline, remeshed);
  }

  /** The verdict, with a remark unless the claim is part of the tally. */
  String remarkedVerdict() {
    return verdict() + standing.remark;
  }

  /** The cells under {@link #COLUMNS}. */
  List<Object> cells() {
    return List.of(where, statement, value, verdict(), baseline, criterion, standing.word);
  }
}
