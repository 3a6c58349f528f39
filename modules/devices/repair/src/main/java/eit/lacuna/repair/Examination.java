package eit.lacuna.repair;

import eit.lacuna.numerics.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Learns what the sound frames of a recording look like, without being told which they are. */
final class Examination {
  /** Deviations below this share of a value are no fault. */
  private static final double HARMLESS = 0.004;

  /** A sound device gets its absolute values this wrong, and its weak ones more so. */
  private static final double CALIBRATION = 0.05;

  /** The prior for any body is generous to electrodes, and real devices have odd channels. */
  private static final Search.Limits ABSOLUTE = new Search.Limits(5.5, 150);

  /** The share of a new change in the body that the prior cannot express. */
  private static final double BEYOND_THE_PRIOR = 0.03;

  /** If the rest of a frame still departs by so much, it cannot be told what is sound. */
  private static final double UNEXPLAINED = 30;

  /** The shares of the frames from which the first model is learnt, and the second. */
  private static final double SEED = 0.15;

  private static final double CORE = 0.4;
  private static final int MOST_ROUNDS = 4;

  private final Signals signals;
  private final Wiring wiring;
  private final boolean learns;
  private final Detector detector;

  /**
   * Examines a sample of the frames.
   *
   * @param stated what the user knows to fail throughout
   */
  Examination(Signals signals, Faults stated) {
    this.signals = signals;
    wiring = signals.wiring;
    List<double[]> frames =
        Parallel.map(Arrays.stream(signals.sample).boxed().toList(), signals::at);
    Faults given =
        stated.and(
            wiring.explain(
                Sets.where(
                    wiring.size,
                    c -> frames.stream().noneMatch(frame -> Double.isFinite(frame[c])))));
    Optional<Detector> learnt =
        frames.size() >= FrameDistribution.LEAST_FRAMES && wiring.bears(given)
            ? learn(frames, given)
            : Optional.empty();
    learns = learnt.isPresent();
    detector = learnt.orElseGet(() -> Detector.of(signals, given, ABSOLUTE, absolute(frames)));
  }

  /** Whether frames are compared with one another, and not only with the physical prior. */
  boolean learns() {
    return learns;
  }

  /** As {@link Detector.Verdict#evidence}. */
  double[] evidence(double[] frame) {
    Detector.Verdict verdict = detector.judge(frame);
    if (learns && verdict.scale() > UNEXPLAINED) {
      Arrays.fill(verdict.evidence(), 0);
      Arrays.fill(verdict.evidence(), 0, wiring.electrodes, Double.POSITIVE_INFINITY);
    }
    return verdict.evidence();
  }

  private Optional<Detector> learn(List<double[]> frames, Faults given) {
    var jitter = new Jitter(signals, frames, given);
    Faults noisy = given.and(jitter.standing);
    BitSet absent = Sets.union(wiring.unjudged, wiring.spoilt(noisy));
    int[] usable =
        IntStream.range(0, frames.size())
            .filter(t -> wiring.bears(noisy.and(jitter.faults.get(t))))
            .toArray();
    if (usable.length < FrameDistribution.LEAST_FRAMES / 2) {
      return Optional.empty();
    }
    SortedMap<Integer, double[]> whole =
        new Training(wiring, signals.prior, absent)
            .whole(
                Arrays.stream(usable)
                    .mapToObj(
                        t -> Training.masked(frames.get(t), wiring.spoilt(jitter.faults.get(t))))
                    .toList());
    List<double[]> pool = List.copyOf(whole.values());
    Gaussian absolute = absolute(pool);
    List<double[]> trusted =
        seed(
            pool,
            whole.keySet().stream().mapToInt(i -> usable[i]).toArray(),
            absolute.without(absent));
    double[] noise = Arrays.stream(jitter.noise).map(own -> own + HARMLESS * HARMLESS).toArray();
    Faults standing =
        noisy.and(
            Detector.of(signals, noisy, ABSOLUTE, absolute).judge(Robust.means(trusted)).faults());
    Detector current = detectorFrom(trusted, noise, standing);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<Detector.Verdict> verdicts = Parallel.map(pool, current::judge);
      List<double[]> completed = verdicts.stream().map(Detector.Verdict::completed).toList();
      IntToDoubleFunction worst =
          t ->
              verdicts.get(t).scale() > UNEXPLAINED
                  ? Double.MAX_VALUE
                  : IntStream.range(0, wiring.electrodes)
                      .filter(e -> !standing.electrodes().get(e))
                      .mapToDouble(e -> verdicts.get(t).evidence()[e])
                      .max()
                      .orElse(0);
      double sound =
          IntStream.range(0, pool.size()).filter(t -> worst.applyAsDouble(t) < 1).count()
              / (double) pool.size();
      List<double[]> next =
          best(
              completed,
              Math.max(SEED, round == 0 && sound < 1 ? Math.min(CORE, sound) : sound),
              worst);
      boolean settled =
          next.size() == pool.size() || (round > 0 && next.size() <= 1.02 * trusted.size());
      trusted = next;
      current = detectorFrom(trusted, noise, standing);
      if (settled) {
        break;
      }
    }
    return Optional.of(current);
  }

  /**
   * The frames that are most plausible for any body. They come from as few unbroken runs as will
   * do, because an electrode that jumped between two runs fails in one of them. Early frames are
   * preferred: an electrode is more likely to be sound when it has just been put on.
   *
   * @param places of the frames in the sample
   */
  private static List<double[]> seed(List<double[]> pool, int[] places, Gaussian.Given anyBody) {
    int count = pool.size();
    double[] scores = new double[count];
    Arrays.setAll(
        scores,
        t -> Math.log(anyBody.complete(pool.get(t), anyBody.absent).distance) + (double) t / count);
    Map<Integer, List<Integer>> runs =
        IntStream.range(0, count)
            .boxed()
            .collect(Collectors.groupingBy(t -> places[t] - t, TreeMap::new, Collectors.toList()));
    var chosen = new BitSet();
    runs.values().stream()
        .sorted(
            Comparator.comparingDouble(
                run -> Robust.quantile(run.stream().mapToDouble(t -> scores[t]), SEED)))
        .takeWhile(
            run ->
                chosen.cardinality()
                    < Math.max(SEED / 3 * count, FrameDistribution.LEAST_FRAMES / 2.0))
        .forEach(run -> run.forEach(chosen::set));
    int[] candidates = chosen.stream().toArray();
    return best(
        chosen.stream().mapToObj(pool::get).toList(),
        SEED * count / candidates.length,
        i -> scores[candidates[i]]);
  }

  private Detector detectorFrom(List<double[]> trusted, double[] noise, Faults standing) {
    BitSet absent = Sets.union(wiring.unjudged, wiring.spoilt(standing));
    Prior.Fitted physical =
        signals.prior.fit(Robust.deviations(trusted, Robust.means(trusted)), absent, false);
    FrameDistribution learnt = FrameDistribution.of(trusted, physical, noise, absent);
    return new Detector(
        wiring,
        learnt.level,
        standing,
        Search.Limits.USUAL,
        true,
        novelty -> {
          double[] wider =
              Arrays.stream(noise)
                  .map(own -> own + Math.pow(BEYOND_THE_PRIOR * novelty.size(), 2))
                  .toArray();
          return new Hypothesis(
              signals, learnt.gaussian(wider, novelty), learnt.plain(wider, novelty));
        });
  }

  /** The distribution of absolute values, for any body. */
  private Gaussian absolute(List<double[]> frames) {
    List<double[]> some = Robust.thinned(frames, 100);
    double[] level = new double[wiring.size];
    Arrays.setAll(level, c -> Robust.median(some.stream().mapToDouble(frame -> frame[c])));
    double[] noise = new double[level.length];
    Arrays.setAll(
        noise,
        c ->
            Math.pow(
                CALIBRATION
                    * Math.hypot(
                        1,
                        Double.isNaN(level[c]) ? 0 : signals.coordinates.weakness(c, level[c]) / 2),
                2));
    return new Gaussian(signals.prior.unfitted(), noise);
  }

  /** A share of the frames, those with the lowest scores, in the order of time. */
  private static List<double[]> best(
      List<double[]> frames, double share, IntToDoubleFunction score) {
    double[] scores = IntStream.range(0, frames.size()).mapToDouble(score).toArray();
    return IntStream.range(0, frames.size())
        .boxed()
        .sorted(Comparator.comparingDouble(t -> scores[t]))
        .limit(
            Math.max(
                Math.round(share * frames.size()),
                Math.min(FrameDistribution.LEAST_FRAMES, frames.size() / 2)))
        .sorted()
        .map(frames::get)
        .toList();
  }
}
