package eit.lacuna.measurement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which entries of an m × m measurement matrix were measured; never a driven one. */
public final class KnownEntries {
  private final int electrodes;
  private final boolean[] known;

  /** Selects entries by position. */
  @FunctionalInterface
  public interface Selection {
    /** Whether the entry of measured pair j and driven pair k is selected. */
    boolean has(int j, int k);
  }

  private KnownEntries(int electrodes, Selection selection) {
    this.electrodes = electrodes;
    this.known = new boolean[electrodes * electrodes];
    for (int j = 0; j < electrodes; j++) {
      for (int k = 0; k < electrodes; k++) {
        known[j * electrodes + k] = !isDriven(electrodes, j, k) && selection.has(j, k);
      }
    }
  }

  /** The m(m − 3) entries that an adjacent-adjacent device measures. */
  public static KnownEntries allButDriven(int electrodes) {
    return new KnownEntries(electrodes, (j, k) -> true);
  }

  /** Whether pairs j and k share an electrode: |j − k| ≤ 1 modulo m. */
  public static boolean isDriven(int electrodes, int j, int k) {
    int gap = Math.abs(j - k);
    return gap <= 1 || gap == electrodes - 1;
  }

  /** The number of electrodes, m. */
  public int electrodes() {
    return electrodes;
  }

  /** Whether the entry was measured. */
  public boolean has(int j, int k) {
    return known[j * electrodes + k];
  }

  /** Whether the entry or its reciprocal was measured. */
  public boolean hasEither(int j, int k) {
    return has(j, k) || has(k, j);
  }

  /** The share of the non-driven entries that are known, directly or by reciprocity. */
  public double coverage() {
    return IntStream.range(0, known.length)
            .filter(at -> hasEither(at / electrodes, at % electrodes))
            .count()
        / (double) (electrodes * (electrodes - 3));
  }

  /** The known entries that are also selected. */
  public KnownEntries where(Selection selection) {
    return new KnownEntries(electrodes, (j, k) -> has(j, k) && selection.has(j, k));
  }

  /** What is left without these electrodes, counted from 0: electrode l takes pairs l − 1 and l. */
  public KnownEntries withoutElectrodes(Collection<Integer> dead) {
    BitSet lost = new BitSet();
    for (int electrode : dead) {
      lost.set(Objects.checkIndex(electrode, electrodes));
      lost.set(Math.floorMod(electrode - 1, electrodes));
    }
    return where((j, k) -> !lost.get(j) && !lost.get(k));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KnownEntries that && Arrays.equals(known, that.known);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(known);
  }
}
