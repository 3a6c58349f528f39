package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Memo;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The distribution of a recording's frames: the mean and the leading principal components of the
 * sound ones, plus the physical prior and noise.
 *
 * <p>A body goes on changing while an electrode is off, in ways that no sound frame has shown. So
 * the weights of all parts are fitted to what is left of the spoilt frames themselves. Frames of
 * very different novelty are fitted apart.
 */
final class FrameDistribution {
  private static final int RANK = 48;

  /** From one class of novelty to the next, the variance that is new grows by this factor. */
  private static final double NOVELTY_STEP = 30;

  /** Predicting gains from less of the physical prior than the likelihood asks. */
  private static final double PHYSICAL_SHARE = 0.3;

  final double[] level;

  /** The physical prior as it fits the sound frames. */
  final Prior.Fitted physical;

  private final Prior prior;
  private final double[] noise;
  private final Map<BitSet, List<double[]>> spoilt;
  private final Memo<BitSet, Gaussian> familiar = new Memo<>();
  private final Memo<Integer, Prior.Fitted> fits = new Memo<>();
  private final Memo<List<Object>, Gaussian> adapted = new Memo<>();

  /**
   * Learns from a sample.
   *
   * @param sound frames that lack only the absent channels
   * @param spoilt the other frames, by the channels that they lack; further gaps are NaN
   */
  FrameDistribution(
      Prior physics, BitSet absent, List<double[]> sound, Map<BitSet, List<double[]>> spoilt) {
    this.spoilt = spoilt;
    level = Robust.means(sound);
    Matrix raw = Robust.deviations(sound, c -> !absent.get(c));
    physical = physics.fit(raw, absent);
    double[] spread = Arrays.stream(physical.noise).map(Math::sqrt).toArray();
    Matrix white = Matrix.of(raw.rows(), raw.columns(), (t, c) -> raw.get(t, c) / spread[c]);
    Matrix leading = Subspace.factor(white, Math.min(RANK, (sound.size() + 1) / 2));
    prior = physics.with(Gaussian.scaled(leading, c -> spread[c]));
    // The components have taken up some noise, so they leave too little of it.
    noise = new double[level.length];
    for (int c = 0; c < noise.length; c++) {
      double left =
          StatUtils.sumSq(white.column(c)) / sound.size() - StatUtils.sumSq(leading.row(c));
      noise[c] = physical.noise[c] * (0.5 + Math.max(0, left));
    }
  }

  /** The expected deviations of a frame from the level, if some channels are unknown. */
  Gaussian.Fit complete(double[] frame, BitSet unknown) {
    int novelty = noveltyOf(asFamiliar(frame, unknown));
    Prior.Fitted fitted = fits.get(novelty, () -> fit(novelty));
    Supplier<Gaussian> given =
        () -> new Gaussian(fitted.factor(PHYSICAL_SHARE), fitted.noise, unknown);
    return adapted
        .get(List.of(unknown, novelty), given)
        .complete(MathArrays.ebeSubtract(frame, level));
  }

  /** The frame itself with those. */
  double[] filled(double[] frame, BitSet unknown) {
    return MathArrays.ebeAdd(level, complete(frame, unknown).values);
  }

  /** The expected deviations if the frame had to be like the sound ones. */
  Gaussian.Fit asFamiliar(double[] frame, BitSet unknown) {
    Supplier<Gaussian> given = () -> new Gaussian(prior.ofConductivity(0), noise, unknown);
    return familiar.get(unknown, given).complete(MathArrays.ebeSubtract(frame, level));
  }

  /** From the frames of that novelty which have the commonest fault among them. */
  private Prior.Fitted fit(int novelty) {
    List<double[]> most = List.of();
    var unknown = new BitSet();
    for (Map.Entry<BitSet, List<double[]>> group : spoilt.entrySet()) {
      List<double[]> own =
          group.getValue().stream()
              .map(frame -> asFamiliar(frame, group.getKey()))
              .filter(fit -> noveltyOf(fit) == novelty)
              .map(fit -> fit.values)
              .toList();
      if (own.size() > most.size()) {
        most = own;
        unknown = group.getKey();
      }
    }
    double size = Robust.median(Arrays.stream(noise)) * Math.pow(NOVELTY_STEP, novelty + 0.5);
    return prior.fit(most, unknown, noise, size);
  }

  private static int noveltyOf(Gaussian.Fit familiar) {
    return (int) (Math.log(Math.max(1, familiar.surprise())) / Math.log(NOVELTY_STEP));
  }
}
