package eit.lacuna.studies;

import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Knowledge;
import eit.lacuna.repair.RawFrames;
import eit.lacuna.repair.Repair;
import eit.lacuna.repair.RepairedFrame;
import eit.lacuna.support.Progress;
import eit.lacuna.synthetic.Spoiling;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** A sound recording into which faults are put, and what a repair makes of them. */
final class RepairTrial {
  /** When the electrodes fail. */
  enum When {
    SPELLS,
    SECOND_HALF,
    THROUGHOUT;

    int[] frames(int count) {
      return this == SPELLS
          ? Spoiling.spells(count)
          : IntStream.range(this == THROUGHOUT ? 0 : count / 2, count).toArray();
    }
  }

  /**
   * A recording as it was measured.
   *
   * @param bad the channels that never work in it, and so have no true values
   */
  record Sound(RawFrames frames, Set<Integer> bad) {
    static Sound of(RawFrames frames) {
      return new Sound(frames, Repair.of(frames).neverSound().boxed().collect(Collectors.toSet()));
    }
  }

  final Protocol protocol;
  final double[][] truth;
  final double[][] spoilt;

  /** Each channel's true mean. */
  final double[] means;

  /** The spoilt frames and channels. */
  final int[] frames;

  final int[] channels;
  final Repair repair;
  private final Sound sound;
  private final When when;
  private final List<RepairedFrame> repaired;

  RepairTrial(
      Sound sound, Spoiling how, When when, int electrodes, long seed, Knowledge knowledge) {
    this.sound = sound;
    this.when = when;
    protocol = sound.frames().protocol();
    truth =
        IntStream.range(0, sound.frames().frames())
            .mapToObj(sound.frames()::values)
            .toArray(double[][]::new);
    means = means(Arrays.asList(truth));
    frames = when.frames(truth.length);
    var random = new Random(new SplittableRandom(seed).nextLong());
    spoilt = Arrays.stream(truth).map(double[]::clone).toArray(double[][]::new);
    int[] drawn = random.ints(0, protocol.electrodes()).distinct().limit(electrodes).toArray();
    for (int electrode : drawn) {
      how.apply(spoilt, Spoiling.channelsOn(protocol, electrode), frames, random);
    }
    channels = channelsOn(Arrays.stream(drawn));
    if (how == Spoiling.DRIFTING_GAIN) {
      // That is only a suspect, which the user has to name.
      knowledge = knowledge.failing(drawn[0], frames[0], frames[frames.length - 1]);
    }
    repair = Repair.of(RawFrames.of(protocol, spoilt), knowledge, Progress.NONE);
    repaired = repair.stream().toList();
  }

  static double[] means(List<double[]> rows) {
    return IntStream.range(0, rows.get(0).length)
        .mapToDouble(c -> rows.stream().mapToDouble(row -> row[c]).average().orElseThrow())
        .toArray();
  }

  /**
   * The number of spoilt frames in which the electrodes that are named have just the spoilt
   * channels.
   */
  long found() {
    return Arrays.stream(frames).filter(t -> Arrays.equals(channels, channelsOn(named(t)))).count();
  }

  private IntStream named(int frame) {
    return repair.spells().stream()
        .filter(spell -> spell.first() <= frame && frame <= spell.last())
        .flatMapToInt(spell -> spell.electrode().stream());
  }

  private int[] channelsOn(IntStream electrodes) {
    return electrodes
        .flatMap(e -> Arrays.stream(Spoiling.channelsOn(protocol, e)))
        .distinct()
        .sorted()
        .toArray();
  }

  /**
   * The number of other frames in which any value was replaced, apart from the channels that never
   * work.
   */
  long flagged() {
    return IntStream.range(0, truth.length)
        .filter(
            t ->
                Arrays.binarySearch(frames, t) < 0
                    && repaired.get(t).replaced().anyMatch(c -> !sound.bad().contains(c)))
        .count();
  }

  /** The repaired frame; a value that could not be restored counts as its channel's mean. */
  double[] ours(int frame) {
    double[] values = repaired.get(frame).values();
    Arrays.setAll(
        values,
        c ->
            sound.bad().contains(c)
                ? truth[frame][c]
                : Double.isNaN(values[c]) ? means[c] : values[c]);
    return values;
  }

  /**
   * The error of an answer in per cent. Each channel is divided by its true mean, and the norm of
   * the error on the spoilt values is set against that of their true deviation from the mean. For
   * an electrode that never works, each channel's mean is first taken off the answer.
   */
  double error(IntFunction<double[]> answer) {
    List<double[]> answers = Arrays.stream(frames).mapToObj(answer).toList();
    double[] offsets =
        when == When.THROUGHOUT
            ? MathArrays.ebeSubtract(means(answers), means)
            : new double[means.length];
    double missed = 0;
    double signal = 0;
    for (int c : scored()) {
      for (int i = 0; i < frames.length; i++) {
        missed += Math.pow((answers.get(i)[c] - offsets[c] - truth[frames[i]][c]) / means[c], 2);
        signal += Math.pow(truth[frames[i]][c] / means[c] - 1, 2);
      }
    }
    return 100 * Math.sqrt(missed / signal);
  }

  /** The share of the spoilt values that lie within two error bars of the truth, in per cent. */
  double covered() {
    int[] scored = scored();
    long within = 0;
    for (int t : frames) {
      double[] values = repaired.get(t).values();
      double[] errors = repaired.get(t).errors();
      within +=
          Arrays.stream(scored)
              .filter(c -> Math.abs(values[c] - truth[t][c]) <= 2 * errors[c])
              .count();
    }
    return 100.0 * within / frames.length / scored.length;
  }

  private int[] scored() {
    return Arrays.stream(channels).filter(c -> !sound.bad().contains(c)).toArray();
  }
}
