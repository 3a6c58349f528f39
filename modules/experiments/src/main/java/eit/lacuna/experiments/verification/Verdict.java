package eit.lacuna.experiments.verification;

/** How far a claim holds. */
public enum Verdict {
  REPRODUCED("reproduced"),
  TREND("reproduced in trend"),
  /**
   * The null baseline does as well, or another mesh changes the verdict, so the check shows
   * nothing.
   */
  UNDECIDED("undecided"),
  NOT_REPRODUCED("not reproduced");

  private final String words;

  Verdict(String words) {
    this.words = words;
  }

  @Override
  public String toString() {
    return words;
  }
}
