package eit.lacuna.imaging;

import eit.lacuna.acquisition.ChannelErrors;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;

/**
 * The noise of each channel of a recording, over the mean square of its signal.
 *
 * <p>It shows where redundant values disagree or, if none is redundant, in the second differences
 * between frames. A few frames say little of one channel. So each is drawn towards the level of the
 * channels with a like voltage, times the excess of its noisiest electrode.
 *
 * @param noisy the electrodes, counted from 0, whose channels are far noisier than the others
 */
record ChannelNoise(Map<Channel, Double> variances, List<Integer> noisy) {
  private static final ChannelNoise UNKNOWN = new ChannelNoise(Map.of(), List.of());

  private static final int SAMPLED = 48;
  private static final int LEVELS = 4;

  /** The common level weighs as much as so many frames. */
  private static final double PRIOR_FRAMES = 4;

  /** A square counts for at most so many variances in a level. */
  private static final double OUTLIER = 9;

  /** The median variance of a noisy electrode's channels is so many times that of all. */
  private static final double NOISY = 25;

  /** The signal is taken for at least this share of the values' mean square. */
  private static final double LEAST_SIGNAL = 0.1;

  /** Of frames that have a signal; the model's voltages sort the channels. */
  static ChannelNoise of(
      FrameSource frames, MeasurementMatrix model, Predicate<Observation> isNoise) {
    List<Integer> sampled =
        SeriesData.spread(IntStream.range(0, frames.frames()).boxed().toList(), SAMPLED);
    Map<Integer, Observation> seen =
        sampled.stream()
            .collect(Collectors.toMap(frame -> frame, frame -> used(frames.observation(frame))));
    double strongest = seen.values().stream().mapToDouble(Observation::norm).max().orElse(0);
    Map<Channel, double[]> sums = new LinkedHashMap<>();
    for (int frame : sampled) {
      Observation observed = Objects.requireNonNull(seen.get(frame));
      double[] values = observed.values();
      double[] errors =
          observed.norm() < Limits.WEAK * strongest
              ? new double[0]
              : errors(observed, frames, frame, isNoise);
      for (int i = 0; i < errors.length; i++) {
        if (Double.isFinite(errors[i])) {
          sums.merge(
              observed.protocol().channels().get(i),
              new double[] {1, errors[i] * errors[i], values[i] * values[i]},
              MathArrays::ebeAdd);
        }
      }
    }
    if (sums.size() < LEVELS * LEVELS) {
      return UNKNOWN;
    }
    var protocol = new Protocol(model.electrodes(), List.copyOf(sums.keySet()));
    Function<ToDoubleFunction<double[]>, double[]> each =
        value -> sums.values().stream().mapToDouble(value).toArray();
    return of(
        protocol,
        each.apply(sum -> sum[0]),
        each.apply(sum -> sum[1] / sum[0]),
        each.apply(sum -> sum[2] / sum[0]),
        protocol.valuesOf(model));
  }

  private static ChannelNoise of(
      Protocol protocol, double[] counts, double[] squares, double[] power, double[] voltages) {
    List<Channel> channels = protocol.channels();
    double[] levels = levels(squares, voltages);
    double[] ratios = MathArrays.ebeDivide(squares, levels);
    // A noisy electrode shares half its neighbours' channels, so each is set aside before the next
    // is sought.
    double[] excess = new double[protocol.electrodes()];
    List<Integer> noisy = new ArrayList<>();
    while (noisy.size() < excess.length / 4) {
      int[] left = without(noisy, channels);
      double usual = median(IntStream.of(left), ratios);
      double[] own = new double[excess.length];
      Arrays.setAll(
          own,
          l -> median(IntStream.of(left).filter(i -> channels.get(i).uses(l)), ratios) / usual);
      Optional<Integer> worst =
          IntStream.range(0, own.length)
              .boxed()
              .filter(l -> own[l] > NOISY && Double.isFinite(own[l]))
              .max(Comparator.comparingDouble(l -> own[l]));
      if (worst.isEmpty()) {
        break;
      }
      excess[worst.get()] = own[worst.get()];
      noisy.add(worst.get());
    }
    int[] quiet = without(noisy, channels);
    double signal =
        Math.max(
                IntStream.of(quiet).mapToDouble(i -> power[i] - squares[i]).sum(),
                LEAST_SIGNAL * IntStream.of(quiet).mapToDouble(i -> power[i]).sum())
            / quiet.length;
    if (!(signal > 0)) {
      return UNKNOWN;
    }
    Map<Channel, Double> variances = new HashMap<>();
    for (int i = 0; i < ratios.length; i++) {
      double expected =
          levels[i]
              * noisy.stream()
                  .filter(channels.get(i)::uses)
                  .mapToDouble(l -> excess[l] * NOISY)
                  .reduce(1, Math::max);
      variances.put(
          channels.get(i),
          (counts[i] * squares[i] + PRIOR_FRAMES * expected) / (counts[i] + PRIOR_FRAMES) / signal);
    }
    // An electrode matters only if its noise is notable beside the signal.
    IntFunction<IntStream> on =
        l -> IntStream.range(0, ratios.length).filter(i -> channels.get(i).uses(l));
    double notable = Limits.INCONSISTENT * Limits.INCONSISTENT * signal;
    return new ChannelNoise(
        variances,
        noisy.stream().sorted().filter(l -> median(on.apply(l), squares) > notable).toList());
  }

  /** The relative noise of the median channel. */
  double typical() {
    return Math.sqrt(
        new Median().evaluate(variances.values().stream().mapToDouble(value -> value).toArray()));
  }

  /** The numbers of the channels that use none of some electrodes. */
  private static int[] without(List<Integer> electrodes, List<Channel> channels) {
    return IntStream.range(0, channels.size())
        .filter(i -> electrodes.stream().noneMatch(channels.get(i)::uses))
        .toArray();
  }

  /** The values whose noise is judged: not the driven ones, unless most are. */
  static Observation used(Observation observed) {
    return observed.protocol().isMostlyDriven() ? observed : observed.withoutDriven();
  }

  /** Numbers whose squares estimate the channels' variances; none if nothing shows them. */
  private static double[] errors(
      Observation observed, FrameSource frames, int frame, Predicate<Observation> isNoise) {
    Protocol protocol = observed.protocol();
    Optional<double[]> shown = ChannelErrors.disagreements(observed);
    if (shown.isPresent()) {
      return shown.get();
    } else if (frame == 0 || frame == frames.frames() - 1) {
      return new double[0];
    }
    IntFunction<double[]> beside =
        other -> {
          Observation near = frames.observation(other);
          return protocol.takingFrom(near.protocol()).apply(near.values());
        };
    double[] bend =
        MathArrays.ebeSubtract(
            MathArrays.ebeAdd(beside.apply(frame - 1), beside.apply(frame + 1)),
            MathArrays.scale(2, observed.values()));
    // An object that jumps from frame to frame bends them too, but that is no noise.
    return isNoise.test(Observation.of(protocol, bend))
        ? MathArrays.scale(1 / Math.sqrt(6), bend)
        : new double[0];
  }

  /** For each channel, the trimmed mean square of those whose voltages are of like size. */
  private static double[] levels(double[] squares, double[] voltages) {
    List<Integer> order =
        IntStream.range(0, squares.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> Math.abs(voltages[i])))
            .toList();
    double[] levels = new double[squares.length];
    for (int group = 0; group < LEVELS; group++) {
      List<Integer> own =
          order.subList(group * order.size() / LEVELS, (group + 1) * order.size() / LEVELS);
      double most = 2 * OUTLIER * median(own.stream().mapToInt(i -> i), squares);
      double level =
          own.stream().mapToDouble(i -> Math.min(most, squares[i])).average().orElseThrow();
      own.forEach(i -> levels[i] = level + Double.MIN_NORMAL);
    }
    return levels;
  }

  private static double median(IntStream among, double[] values) {
    return new Median().evaluate(among.mapToDouble(i -> values[i]).toArray());
  }
}
