package eit.lacuna.studies;

import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.repair.Robust;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** The usual remedies for a failing electrode beside ours, judged by the images of one trial. */
final class Remedies {
  static final List<String> NAMES =
      List.of(
          "each channel's mean",
          "holding the last value",
          "the paper's method",
          "leaving the channels out",
          "weighting by reciprocity",
          "ours");

  /** The share of the spoilt frames at either end of the breaths that makes the tidal image. */
  private static final double ENDS = 0.1;

  /** The values of τ that are tried; EIDORS's default is the fourth. */
  private static final double[] TAUS = {2.5e-9, 2.5e-8, 2.5e-7, 2.5e-6, 2.5e-5, 2.5e-4};

  /**
   * How far a remedy's tidal image is from that of the sound values.
   *
   * @param image the relative error, in per cent
   * @param share the error of the left lung's share of it, in points of per cent
   */
  record Score(double image, double share) {}

  private final RepairTrial trial;
  private final ChestImages images;

  /** Each channel's mean over the sound frames. */
  private final double[] reference;

  private final List<Integer> byFilling;
  private final double penalty;
  private final double[] truth;

  /** Chooses the regularisation on the trial's sound frames. */
  Remedies(RepairTrial trial, ChestImages images) {
    this.trial = trial;
    this.images = images;
    int[] sound =
        IntStream.range(0, trial.truth.length)
            .filter(t -> Arrays.binarySearch(trial.frames, t) < 0)
            .toArray();
    reference = Robust.means(Arrays.stream(sound).mapToObj(t -> trial.truth[t]).toList());
    penalty = images.crossValidated(tidal(byFilling(sound), t -> trial.truth[t]));
    byFilling = byFilling(trial.frames);
    truth = images.of(tidal(byFilling, t -> trial.truth[t]), perChannel(c -> 1), penalty);
  }

  /** A score for each of the {@link #NAMES}. The first four are told which values are spoilt. */
  List<Score> scores(Pipeline paper, MeasurementMatrix disk) {
    double[] model = trial.protocol.valuesOf(disk);
    IntFunction<double[]> held =
        t -> {
          int last = t;
          while (Arrays.binarySearch(trial.frames, last) >= 0) {
            last--;
          }
          double[] before = trial.truth[last];
          return filled(trial.truth[t], c -> before[c]);
        };
    IntFunction<double[]> interpolated =
        t -> {
          double[] change = perChannel(c -> (trial.truth[t][c] / reference[c] - 1) * model[c]);
          double[] whole =
              trial.protocol.valuesOf(
                  paper.complete(Observation.of(trial.protocol, filled(change, c -> Double.NaN))));
          return filled(trial.truth[t], c -> reference[c] * (1 + whole[c] / model[c]));
        };
    double[] all = perChannel(c -> 1);
    return List.of(
        score(t -> filled(trial.truth[t], c -> reference[c]), all),
        score(held, all),
        score(interpolated, all),
        score(t -> trial.spoilt[t], filled(all, c -> 0)),
        Arrays.stream(TAUS)
            .mapToObj(tau -> score(t -> trial.spoilt[t], byReciprocity(tau)))
            .min(Comparator.comparingDouble(Score::image))
            .orElseThrow(),
        score(trial::ours, all));
  }

  /**
   * The weights exp(−e²/τ) of Hartinger, Guardo, Adler and Gagnon (2009), where e is the mean
   * difference from the reciprocal over the largest value. Zeros are left out besides.
   */
  private double[] byReciprocity(double tau) {
    List<double[]> frames =
        byFilling.stream()
            .map(t -> Arrays.stream(trial.spoilt[t]).map(Math::abs).toArray())
            .toList();
    double largest = frames.stream().flatMapToDouble(Arrays::stream).max().orElseThrow();
    double[] means = Robust.means(frames);
    List<Channel> channels = trial.protocol.channels();
    return perChannel(
        c -> {
          int other =
              channels.indexOf(
                  new Channel(
                      /* currents= */ channels.get(c).weights(),
                      /* weights= */ channels.get(c).currents()));
          return means[c] > 0
              ? Math.exp(-Math.pow((means[c] - means[other]) / largest, 2) / tau)
              : 0;
        });
  }

  private Score score(IntFunction<double[]> answer, double[] weights) {
    double[] image = images.of(tidal(byFilling, answer), weights, penalty);
    return new Score(
        100
            * Math.sqrt(
                integral(cell -> Math.pow(image[cell] - truth[cell], 2))
                    / integral(cell -> truth[cell] * truth[cell])),
        100 * Math.abs(leftShare(image) - leftShare(truth)));
  }

  private List<Integer> byFilling(int[] frames) {
    return Arrays.stream(frames)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                t -> Arrays.stream(MathArrays.ebeDivide(trial.truth[t], reference)).sum()))
        .toList();
  }

  /** The relative change from empty to full lungs. */
  private double[] tidal(List<Integer> frames, IntFunction<double[]> answer) {
    int count = (int) Math.ceil(ENDS * frames.size());
    Function<List<Integer>, double[]> mean =
        some -> Robust.means(some.stream().map(answer::apply).toList());
    return MathArrays.ebeDivide(
        MathArrays.ebeSubtract(
            mean.apply(frames.subList(frames.size() - count, frames.size())),
            mean.apply(frames.subList(0, count))),
        reference);
  }

  /** Electrode 1 is in front, on the x axis; air makes the lungs less conductive. */
  private double leftShare(double[] image) {
    IntToDoubleFunction air = cell -> Math.max(0, -image[cell]);
    return integral(cell -> images.mesh.centroid(cell).y() > 0 ? air.applyAsDouble(cell) : 0)
        / integral(air);
  }

  private double integral(IntToDoubleFunction value) {
    return IntStream.range(0, images.mesh.cellCount())
        .mapToDouble(cell -> value.applyAsDouble(cell) * images.mesh.volume(cell))
        .sum();
  }

  private double[] perChannel(IntToDoubleFunction value) {
    return IntStream.range(0, reference.length).mapToDouble(value).toArray();
  }

  /** A copy with other values in the spoilt channels. */
  private double[] filled(double[] frame, IntToDoubleFunction value) {
    double[] values = frame.clone();
    Arrays.stream(trial.channels).forEach(c -> values[c] = value.applyAsDouble(c));
    return values;
  }
}
