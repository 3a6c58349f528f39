package eit.lacuna.experiments.claims;

import java.util.List;

/**
 * One checkable statement of the paper, in our words, with what we measured.
 *
 * @param where its place in the paper
 * @param statement unique among the claims
 * @param check what the value is
 * @param baseline the same check's value for something that should fail it; NaN if there is none
 * @param counted false for a variant of ours, which is shown but is no part of the tally
 */
record Claim(
    String where,
    String statement,
    String check,
    Criterion criterion,
    double value,
    double baseline,
    boolean counted) {
  static final List<String> COLUMNS =
      List.of("where", "claim", "value", "verdict", "baseline", "criterion", "counted");

  Claim(String where, String statement, String check, Criterion criterion, double value) {
    this(where, statement, check, criterion, value, Double.NaN, true);
  }

  Claim against(double nullValue) {
    return new Claim(where, statement, check, criterion, value, nullValue, counted);
  }

  Claim uncounted() {
    return new Claim(where, statement, check, criterion, value, baseline, false);
  }

  Verdict verdict() {
    return criterion.judge(value, baseline);
  }

  /** The cells under {@link #COLUMNS}. */
  List<Object> cells() {
    return List.of(where, statement, value, verdict(), baseline, criterion, counted ? "yes" : "no");
  }
}
