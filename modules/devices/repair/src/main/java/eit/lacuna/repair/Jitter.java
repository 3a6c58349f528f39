package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The first look at a recording: the steps from one frame to the next. They show a restless
 * electrode without any knowledge of what its values ought to be.
 */
final class Jitter {
  /** Noise below this share of a value is no fault, however quiet the other channels are. */
  private static final double HARMLESS = 0.01;

  /** All channels get one noise here, so the noisier ones need more room than usual. */
  private static final Search.Limits LIMITS = new Search.Limits(10, 50);

  /** Four failing electrodes leave only the quietest channels to show the device's noise. */
  private static final double QUIET = 0.15;

  /** Over a whole recording, so much of the departure that condemns one frame is enough. */
  private static final double STANDING_ELECTRODE = 0.2;

  /** But it must also be this much in terms of what is harmless, about twice that noise. */
  private static final double STANDING_SIZE = 0.5;

  private static final double STANDING_CHANNEL = 0.4;

  /** A channel that is itself noisier than is harmless cannot vouch for its failing reciprocal. */
  private static final double STANDING_PARTNER = 0.04;

  /** The share of the steps, the smallest, to which the prior is fitted first. */
  private static final double CALM = 0.35;

  /**
   * Nothing is learnt from values with this much evidence, and so many times that of another block.
   */
  private static final double RESTLESS = 0.12;

  private static final double NOISIER = 5;

  /** Nor from a step whose rest departs by so many times the usual. */
  private static final double WILD = 30;

  private static final int BLOCKS = 10;

  private final List<Detector.Verdict> verdicts;
  private final int blocks;

  /** For each frame of the sample, what fails in it or in the next one. */
  final List<Faults> faults;

  /** What is noisy, or has no value, from the first frame to the last. */
  final Faults standing;

  /** Each channel's noise, as a variance. */
  final double[] noise;

  Jitter(Signals signals, List<double[]> frames, Faults stated) {
    Wiring wiring = signals.wiring;
    int last = signals.raw.frames() - 1;
    List<double[]> steps =
        Parallel.map(
            IntStream.range(0, frames.size()).boxed().toList(),
            i -> {
              int t = signals.sample[i];
              return MathArrays.scale(
                  Math.sqrt(0.5),
                  MathArrays.ebeSubtract(signals.at(t < last ? t + 1 : t - 1), frames.get(i)));
            });
    double[] zero = new double[wiring.size];
    BitSet absent = Sets.union(wiring.unjudged, wiring.spoilt(stated));
    Matrix all = Robust.deviations(steps, zero);
    List<double[]> calm =
        IntStream.range(0, all.rows())
            .mapToObj(all::row)
            .sorted(Comparator.comparingDouble(MathArrays::safeNorm))
            .limit(Math.max(FrameDistribution.LEAST_FRAMES, (long) (CALM * all.rows())))
            .toList();
    Prior.Fitted rough = signals.prior.fit(Robust.deviations(calm, zero), absent, true);
    double[] even = new double[wiring.size];
    Arrays.fill(
        even,
        HARMLESS * HARMLESS
            + Robust.quantile(
                IntStream.range(0, even.length)
                    .filter(c -> !absent.get(c))
                    .mapToDouble(c -> rough.noise[c]),
                QUIET));
    verdicts =
        Parallel.map(
            steps, Detector.of(signals, stated, LIMITS, new Gaussian(rough.factor(), even))::judge);
    blocks = Math.max(1, Math.min(BLOCKS, verdicts.size() / FrameDistribution.LEAST_FRAMES));
    standing = standing(wiring);
    faults = passing(wiring);
    List<double[]> sound = new ArrayList<>();
    for (int t = 0; t < steps.size(); t++) {
      if (wiring.bears(faults.get(t))) {
        sound.add(Training.masked(steps.get(t), wiring.spoilt(faults.get(t))));
      }
    }
    noise =
        sound.isEmpty()
            ? rough.noise
            : noiseOf(sound, signals.prior, Sets.union(absent, wiring.spoilt(standing)), wiring);
  }

  private static double[] noiseOf(List<double[]> steps, Prior prior, BitSet absent, Wiring wiring) {
    List<double[]> whole = List.copyOf(new Training(wiring, prior, absent).whole(steps).values());
    return prior.fit(
            Robust.deviations(whole, new double[wiring.size]),
            absent,
            whole.size() >= FrameDistribution.LEAST_FRAMES)
        .noise;
  }

  private Faults standing(Wiring wiring) {
    int m = wiring.electrodes;
    double scale = Robust.median(verdicts.stream().mapToDouble(Detector.Verdict::scale));
    double least = Math.max(STANDING_ELECTRODE, STANDING_SIZE / scale);
    BitSet electrodes = Sets.where(m, e -> stands(e, least));
    BitSet singles =
        Sets.minus(
            Sets.where(wiring.size, c -> stands(m + c, STANDING_CHANNEL)), wiring.on(electrodes));
    BitSet partners =
        Sets.of(
            singles.stream()
                .map(wiring::partner)
                .filter(c -> c >= 0 && mean(verdicts, m + c, 1) > STANDING_PARTNER));
    return new Faults(electrodes, Sets.union(singles, partners));
  }

  /** To each step's own faults, this adds what is far noisier in its block than in another. */
  private List<Faults> passing(Wiring wiring) {
    List<double[]> means =
        IntStream.range(0, wiring.electrodes + wiring.size)
            .mapToObj(suspect -> byBlock(suspect, 1))
            .toList();
    double[] limits =
        means.stream()
            .mapToDouble(
                own -> Math.max(RESTLESS, NOISIER * Robust.quantile(Arrays.stream(own), 0)))
            .toArray();
    double usual = Robust.quantile(verdicts.stream().mapToDouble(Detector.Verdict::scale), CALM);
    List<Faults> all = new ArrayList<>();
    for (int b = 0; b < blocks; b++) {
      int own = b;
      BitSet restless =
          Sets.where(limits.length, suspect -> means.get(suspect)[own] > limits[suspect]);
      for (Detector.Verdict verdict : block(b)) {
        BitSet now =
            Sets.of(
                restless.stream()
                    .filter(i -> i >= wiring.electrodes || verdict.evidence()[i] > limits[i]));
        all.add(
            verdict.scale() > WILD * usual
                ? wiring.everything()
                : verdict.faults().and(Timeline.faultsOf(wiring, now)));
      }
    }
    return all;
  }

  /** Whether the evidence is high on the whole, and far from low in every part of the recording. */
  private boolean stands(int suspect, double least) {
    return mean(verdicts, suspect, 2 * least) > least
        && Arrays.stream(byBlock(suspect, 2 * least)).noneMatch(mean -> mean < least / 2);
  }

  private double[] byBlock(int suspect, double cap) {
    return IntStream.range(0, blocks).mapToDouble(b -> mean(block(b), suspect, cap)).toArray();
  }

  private List<Detector.Verdict> block(int b) {
    return verdicts.subList(b * verdicts.size() / blocks, (b + 1) * verdicts.size() / blocks);
  }

  /** The cap keeps a few wild frames from deciding. NaN if the suspect is never tested. */
  private static double mean(List<Detector.Verdict> verdicts, int suspect, double cap) {
    double sum = 0;
    int count = 0;
    for (Detector.Verdict verdict : verdicts) {
      if (!Double.isNaN(verdict.evidence()[suspect])) {
        sum += Math.min(cap, verdict.evidence()[suspect]);
        count++;
      }
    }
    return sum / count;
  }
}
