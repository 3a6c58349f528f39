package eit.lacuna.measurement;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A number on each electrode: the currents of a drive, or the weights of a measurement. */
public final class ElectrodePattern {
  /** Pattern files are often rounded to a few digits. */
  private static final double ROUNDING = 2e-3;

  /** Ascending, and only those whose number is not 0. */
  private final int[] electrodes;

  private final double[] numbers;
  private final int hash;

  private ElectrodePattern(int[] electrodes, double[] numbers) {
    this.electrodes = electrodes;
    this.numbers = numbers;
    this.hash = 31 * Arrays.hashCode(electrodes) + Arrays.hashCode(numbers);
  }

  /** The pattern with a number for every electrode; a sum that is 0 but for rounding is made 0. */
  public static ElectrodePattern of(double... numbers) {
    double size = Arrays.stream(numbers).map(Math::abs).sum();
    if (!Double.isFinite(size)) {
      throw new IllegalArgumentException("a pattern's numbers must be finite");
    }
    int[] used =
        IntStream.range(0, numbers.length)
            .filter(l -> Math.abs(numbers[l]) > 1e-12 * size)
            .toArray();
    double sum = Arrays.stream(numbers).sum();
    double excess = Math.abs(sum) <= ROUNDING * size ? sum / used.length : 0;
    return new ElectrodePattern(
        used, Arrays.stream(used).mapToDouble(l -> numbers[l] - excess).toArray());
  }

  /** +1 on one electrode and −1 on another, both counted from 0. */
  public static ElectrodePattern pair(int plus, int minus) {
    if (plus == minus || plus < 0 || minus < 0) {
      throw new IllegalArgumentException(plus + " and " + minus + " are no pair of electrodes");
    }
    double sign = plus < minus ? 1 : -1;
    return new ElectrodePattern(
        new int[] {Math.min(plus, minus), Math.max(plus, minus)}, new double[] {sign, -sign});
  }

  /** The m pairs (k, k + skip + 1), modulo m; skip 0 gives the adjacent ones. */
  public static List<ElectrodePattern> pairs(int m, int skip) {
    if (skip < 0 || skip > m - 2) {
      throw new BadInputException(
          "skip " + skip,
          "it is out of range for " + m + " electrodes",
          "Use 0 to " + (m - 2) + ".");
    }
    return IntStream.range(0, m).mapToObj(k -> pair(k, (k + skip + 1) % m)).toList();
  }

  /** Each electrode's potential against a ground that may change from drive to drive. */
  public static List<ElectrodePattern> potentials(int m) {
    return IntStream.range(0, m)
        .mapToObj(l -> new ElectrodePattern(new int[] {l}, new double[] {1}))
        .toList();
  }

  /** The columns of a matrix with a row per electrode. */
  public static List<ElectrodePattern> columnsOf(Matrix patterns) {
    return IntStream.range(0, patterns.columns()).mapToObj(k -> of(patterns.column(k))).toList();
  }

  /** The matrix with a row for each of m electrodes, and these columns. */
  public static Matrix asColumns(int m, List<ElectrodePattern> patterns) {
    return Matrix.of(m, patterns.size(), (l, k) -> patterns.get(k).at(l));
  }

  /** The number on an electrode, counted from 0. */
  public double at(int electrode) {
    int index = Arrays.binarySearch(electrodes, electrode);
    return index < 0 ? 0 : numbers[index];
  }

  /** The electrodes whose number is not 0, ascending. */
  public IntStream electrodes() {
    return Arrays.stream(electrodes);
  }

  /** The first electrode with the largest number; of a pair, the positive one. */
  public int source() {
    int best = 0;
    for (int i = 1; i < numbers.length; i++) {
      best = numbers[i] > numbers[best] ? i : best;
    }
    return electrodes[best];
  }

  /** Whether the numbers sum to zero, as currents must. */
  public boolean sumsToZero() {
    double sum = 0;
    double size = 0;
    for (double number : numbers) {
      sum += number;
      size += Math.abs(number);
    }
    return Math.abs(sum) <= 1e-9 * size;
  }

  /** The numbers on all m electrodes. */
  double[] onAll(int m) {
    double[] all = new double[m];
    for (int i = 0; i < electrodes.length; i++) {
      all[electrodes[i]] = numbers[i];
    }
    return all;
  }

  /** The first number that is not 0, or 0 if there is none. */
  double leading() {
    return numbers.length == 0 ? 0 : numbers[0];
  }

  /** The same for all multiples of a pattern. */
  ElectrodePattern direction() {
    return new ElectrodePattern(
        electrodes, Arrays.stream(numbers).map(x -> x / numbers[0]).toArray());
  }

  /** This pattern over its sum, minus another over its sum. */
  ElectrodePattern against(ElectrodePattern other, int m) {
    double own = sum();
    double others = other.sum();
    return of(IntStream.range(0, m).mapToDouble(l -> at(l) / own - other.at(l) / others).toArray());
  }

  double sum() {
    return Arrays.stream(numbers).sum();
  }

  int size() {
    return electrodes.length;
  }

  int last() {
    return electrodes.length == 0 ? -1 : electrodes[electrodes.length - 1];
  }

  boolean sharesAnElectrodeWith(ElectrodePattern other) {
    for (int electrode : electrodes) {
      if (other.at(electrode) != 0) {
        return true;
      }
    }
    return false;
  }

  /** The k for which this is a multiple of the adjacent pair (k, k + 1), or −1. */
  public int adjacentPair(int m) {
    if (electrodes.length != 2 || numbers[0] != -numbers[1]) {
      return -1;
    }
    int gap = electrodes[1] - electrodes[0];
    return gap == 1 ? electrodes[0] : gap == m - 1 ? electrodes[1] : -1;
  }

  /** thisᵀ · matrix · other. */
  double product(double[][] matrix, ElectrodePattern other) {
    double sum = 0;
    for (int a = 0; a < electrodes.length; a++) {
      for (int b = 0; b < other.electrodes.length; b++) {
        sum += numbers[a] * matrix[electrodes[a]][other.electrodes[b]] * other.numbers[b];
      }
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ElectrodePattern that
        && hash == that.hash
        && Arrays.equals(electrodes, that.electrodes)
        && Arrays.equals(numbers, that.numbers);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.toString(numbers) + " on " + Arrays.toString(electrodes);
  }
}
