package eit.lacuna.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** Tells which electrodes stand out, from a size for each witness in each block of time. */
record Outliers(Witnesses witnesses) {
  /** An electrode stands out by these factors. */
  private static final double QUARTILE_STANDS_OUT = 4;

  private static final double MEDIAN_STANDS_OUT = 2.5;

  /** In a lull it falls below this share of its size in the noisier blocks. */
  private static final double LULL = 1 / 3.0;

  /** The electrodes whose witnesses are far above the others' in most blocks. */
  BitSet among(List<double[]> sizes, double least) {
    var found = new BitSet();
    while (true) {
      BitSet aside = witnesses.on(found);
      int worst = -1;
      double most = 1;
      for (int e = 0; e < witnesses.electrodes(); e++) {
        double excess = excess(sizes, e, aside, least);
        if (excess > most) {
          worst = e;
          most = excess;
        }
      }
      if (worst < 0) {
        // An electrode between two that fail has no witness of its own.
        for (int e : found.stream().toArray()) {
          BitSet others = witnesses.on(Sets.toggled(found, e));
          found.set(e, !Arrays.stream(witnesses.of(e)).allMatch(others::get));
        }
        return found;
      }
      found.set(worst);
    }
  }

  /** Whether there is no lull in the witnesses that only this of some electrodes has. */
  boolean isSteady(List<double[]> sizes, List<double[]> jumps, int electrode, BitSet among) {
    int[] own =
        Sets.minus(witnesses.on(among), witnesses.on(Sets.toggled(among, electrode))).stream()
            .toArray();
    double[] medians =
        sizes.stream().mapToDouble(block -> Robust.median(own, w -> block[w])).toArray();
    // Short spells can reach into every block, but they leave quiet frames.
    double[] byFrame =
        jumps.stream().mapToDouble(frame -> Robust.median(own, w -> frame[w])).toArray();
    return Robust.quantile(Arrays.stream(medians), 0)
            > LULL * Robust.quantile(Arrays.stream(medians), 0.8)
        && Robust.quantile(Arrays.stream(byFrame), 0.25)
            > LULL / 2 * Robust.quantile(Arrays.stream(byFrame), 0.8);
  }

  /**
   * Over 1 if an electrode stands out. The lower quartile shows that even where several fail. The
   * median shows a noise that is added to the values, and so spares the strong ones; it counts only
   * where no neighbour has taken half the witnesses.
   */
  private double excess(List<double[]> sizes, int electrode, BitSet aside, double least) {
    BitSet own = Sets.minus(Sets.of(Arrays.stream(witnesses.of(electrode))), aside);
    boolean whole = 4 * own.cardinality() >= 3 * witnesses.of(electrode).length;
    BitSet rest = Sets.where(witnesses.count, w -> !own.get(w) && !aside.get(w));
    double[] byBlock = new double[sizes.size()];
    for (int b = 0; b < sizes.size(); b++) {
      double[] block = sizes.get(b);
      ToDoubleBiFunction<BitSet, Double> at =
          (some, share) -> Robust.quantile(some.stream().mapToDouble(w -> block[w]), share);
      byBlock[b] =
          Math.max(
              at.applyAsDouble(own, 0.25)
                  / Math.max(least, QUARTILE_STANDS_OUT * at.applyAsDouble(rest, 0.25)),
              (whole ? at.applyAsDouble(own, 0.5) : 0)
                  / Math.max(2 * least, MEDIAN_STANDS_OUT * at.applyAsDouble(rest, 0.5)));
    }
    return Robust.median(Arrays.stream(byBlock));
  }
}
