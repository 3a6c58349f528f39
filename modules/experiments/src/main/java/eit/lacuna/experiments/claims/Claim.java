package eit.lacuna.experiments.claims;

/**
 * One checkable statement of the paper, in our words, with what we measured.
 *
 * @param where its place in the paper
 * @param check what the value is
 */
record Claim(String where, String statement, String check, Criterion criterion, double value) {
  Verdict verdict() {
    return criterion.judge(value);
  }
}
