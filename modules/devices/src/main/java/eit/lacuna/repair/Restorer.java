package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Memo;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** The expected values of spoilt channels, given the sound ones, for one part of the values. */
final class Restorer {
  /**
   * The share of each channel's noise that is added to the covariance, to steady the regression.
   */
  private static final double RIDGE = 0.5;

  private static final int LIKE_RANK = 24;

  /**
   * The relative sizes of a change in the body that no sound frame has shown, each with the part of
   * it that the prior cannot express. That part counts as noise, or it would be extrapolated.
   */
  private static final double[][] NOVELTIES = {
    {0, 0}, {0.003, 0}, {0.03, 0}, {0.03, 0.003}, {0.1, 0.01}, {0.1, 0.04}, {0.3, 0.15}, {0.3, 0.5}
  };

  /** A frame is as the sound ones were if its squared distance per value is below this. */
  private static final double EXPECTED = 2;

  /** Present if some measured channel is sound in no frame. */
  final Optional<Guesser> guesser;

  private final Wiring wiring;
  private final BitSet absent;
  private final double[] level;
  private final double[] ridge;
  private final FrameDistribution model;
  private final Memo<List<Object>, Gaussian> conditionals = new Memo<>();

  /**
   * Learns from a sample.
   *
   * @param own its coordinates as they were measured
   * @param faults of each of its frames
   * @param like samples of other recordings of the same body
   */
  Restorer(Signals signals, List<double[]> own, List<Faults> faults, List<List<double[]>> like) {
    wiring = signals.wiring;
    int n = wiring.size;
    List<double[]> frames =
        IntStream.range(0, own.size())
            .mapToObj(t -> Training.masked(own.get(t), wiring.spoilt(faults.get(t))))
            .toList();
    absent =
        Sets.union(
            wiring.blank,
            Sets.where(n, c -> frames.stream().noneMatch(frame -> Double.isFinite(frame[c]))));
    List<Matrix> changes =
        like.stream().map(this::changesIn).filter(kind -> kind.frobeniusNorm() > 0).toList();
    Prior prior = like.isEmpty() ? signals.prior : new Prior(signals.kinds, changes);
    List<double[]> whole = new Training(wiring, prior, absent).whole(frames);
    Prior.Fitted fitted = prior.fit(whole, absent);
    ridge = MathArrays.scale(RIDGE, fitted.noise);
    model = FrameDistribution.of(whole, fitted, ridge, absent);

    level = model.level;
    BitSet unseen = Sets.minus(absent, wiring.blank);
    if (unseen.isEmpty()) {
      guesser = Optional.empty();
    } else {
      double[] base =
          like.isEmpty() ? new double[n] : Robust.means(like.stream().map(Robust::means).toList());
      List<double[]> completed =
          IntStream.range(0, own.size())
              .mapToObj(t -> complete(own.get(t), faults.get(t), 0).values)
              .toList();
      guesser =
          Optional.of(new Guesser(wiring, unseen, prior, fitted, level, base, completed, own));
    }
  }

  /**
   * Restores a frame.
   *
   * @param frame its coordinates; the spoilt ones are replaced
   * @return the standard deviation of each that is spoilt
   */
  double[] restore(double[] frame, Faults faults) {
    int likeliest = 0;
    Gaussian.Fit best = complete(frame, faults, 0);
    for (int novelty = 1; novelty < NOVELTIES.length && best.surprise() > EXPECTED; novelty++) {
      Gaussian.Fit other = complete(frame, faults, novelty);
      if (other.distance + given(faults, novelty).logDeterminant
          < best.distance + given(faults, likeliest).logDeterminant) {
        best = other;
        likeliest = novelty;
      }
    }
    Gaussian.Fit fit = best;
    Gaussian given = given(faults, likeliest);
    // What the prior cannot express lies in few channels, and not in all alike as noise does.
    double caution = NOVELTIES[likeliest][1] > 0 ? 1.5 : 1;
    double[] deviations = new double[frame.length];
    for (int c : wiring.spoilt(faults).stream().toArray()) {
      frame[c] = level[c] + fit.values[c];
      // A frame that is unlike those learnt from is restored less surely.
      deviations[c] = caution * Math.sqrt(given.variance(c) * fit.surprise());
    }
    guesser.ifPresent(prior -> prior.guess(fit.values, frame, deviations));
    return deviations;
  }

  private Gaussian.Fit complete(double[] frame, Faults faults, int novelty) {
    BitSet gaps =
        Sets.union(faults.singles(), Sets.where(frame.length, c -> !Double.isFinite(frame[c])));
    return given(faults, novelty).complete(MathArrays.ebeSubtract(frame, level), gaps);
  }

  private Gaussian given(Faults faults, int novelty) {
    return conditionals.get(
        List.of(faults.electrodes(), novelty),
        () -> distribution(novelty, Sets.union(absent, wiring.on(faults.electrodes()))));
  }

  private Gaussian distribution(int novelty, BitSet without) {
    double[] noise =
        Arrays.stream(ridge).map(each -> each + Math.pow(NOVELTIES[novelty][1], 2)).toArray();
    return model.predicting(noise, NOVELTIES[novelty][0], without);
  }

  private Matrix changesIn(List<double[]> frames) {
    Matrix all = Robust.deviations(frames, Robust.means(frames));
    Matrix.Entries judged = (t, c) -> wiring.unjudged.get(c) ? 0 : all.get(t, c);
    return Subspace.factor(Matrix.of(all.rows(), all.columns(), judged), LIKE_RANK).transpose();
  }
}
