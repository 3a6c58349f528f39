package eit.lacuna.formats;

/** The limits that decide which numbers a file holds. */
final class FileLimits {
  /** A line with fewer numbers after its label is a setting in the header. */
  static final int FEWEST_LABELLED = 12;

  /** Numbers have a letter only in their exponents, so a line with more is prose. */
  static final double MOST_LETTERS = 0.25;

  /** More empty rows or columns at an edge are a spreadsheet's padding, and no dead channels. */
  static final int MOST_PADDING = 8;

  /** A narrow table with fewer rows is too short to be a list of values in parts. */
  static final int FEWEST_LISTED = 20;

  /** A current varies by less than this share of what the voltages do. */
  static final double STEADIER = 0.35;

  /** A few rows beyond the header's count are a footer; more mean that it counts something else. */
  static final int MOST_UNDECLARED = 3;

  /**
   * In a table of A, B, M and N with no header, at most this share of the rows has A = B or M = N.
   */
  static final double MOST_REPEATING = 0.05;

  /** Six electrodes give so many values, so a shorter line is no frame. */
  static final int SHORTEST_LOG_LINE = 18;

  /** The lines of a log differ from those before by less than this share. */
  static final double MOST_STEP = 0.3;

  /** A table with a row per drive lacks at most so many values of being square. */
  static final int MOST_DRIVEN = 4;

  /** In real floats a larger share of the bytes is beyond ASCII. */
  static final double LEAST_BINARY = 0.1;

  /** Other bytes, read as floats, soon give sizes beyond this and the next. */
  static final double LEAST_VOLTAGE = 1e-12;

  /** No unit makes a voltage larger. */
  static final double MOST_VOLTAGE = 1e9;

  /** A voltage beside the drive is at least so many times that on the far side. */
  static final double LEAST_FALL = 1.5;

  private FileLimits() {}
}
