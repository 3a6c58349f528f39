package eit.lacuna.studies;

import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Knowledge;
import eit.lacuna.repair.RawFrames;
import eit.lacuna.repair.Repair;
import eit.lacuna.repair.RepairedFrame;
import eit.lacuna.repair.Robust;
import eit.lacuna.repair.Spell;
import eit.lacuna.support.Progress;
import eit.lacuna.synthetic.Spoiling;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  final Protocol protocol;
  final double[][] truth;
  final double[][] spoilt;

  /** Each channel's true mean. */
  final double[] means;

  /** The spoilt frames and channels. */
  final int[] frames;

  final int[] channels;
  private final List<Spell> spells;

  /** The channels that never work in the recording, and so have no true values. */
  private final List<Integer> bad;

  /** The spoilt channels without those. */
  private final int[] scored;

  private final When when;
  private final List<RepairedFrame> repaired;

  RepairTrial(
      Repair sound, Spoiling how, When when, int electrodes, long seed, Knowledge knowledge) {
    bad = sound.neverSound().boxed().toList();
    this.when = when;
    RawFrames raw = sound.raw();
    protocol = raw.protocol();
    truth = IntStream.range(0, raw.frames()).mapToObj(raw::values).toArray(double[][]::new);
    means = Robust.means(Arrays.asList(truth));
    frames = when.frames(truth.length);
    var random = new Random(new SplittableRandom(seed).nextLong());
    spoilt = Arrays.stream(truth).map(double[]::clone).toArray(double[][]::new);
    int[] drawn = random.ints(0, protocol.electrodes()).distinct().limit(electrodes).toArray();
    for (int electrode : drawn) {
      how.apply(spoilt, Spoiling.channelsOn(protocol, electrode), frames, random);
    }
    channels = Spoiling.channelsOn(protocol, drawn);
    scored = Arrays.stream(channels).filter(c -> !bad.contains(c)).toArray();
    if (how == Spoiling.DRIFTING_GAIN) {
      // That is only a suspect, which the user has to name.
      knowledge = knowledge.failing(drawn[0], frames[0], frames[frames.length - 1]);
    }
    Repair repair = Repair.of(RawFrames.of(protocol, spoilt), knowledge, Progress.NONE);
    spells = repair.spells();
    repaired = IntStream.range(0, truth.length).mapToObj(repair::frame).toList();
  }

  /**
   * The number of spoilt frames in which the electrodes that are named have just the spoilt
   * channels.
   */
  long found() {
    return Arrays.stream(frames).filter(t -> Arrays.equals(channels, named(t))).count();
  }

  private int[] named(int frame) {
    Stream<Spell> own =
        spells.stream().filter(each -> each.first() <= frame && frame <= each.last());
    return Spoiling.channelsOn(
        protocol, own.flatMapToInt(each -> each.electrode().stream()).toArray());
  }

  /**
   * The number of other frames in which any value was replaced, apart from the channels that never
   * work.
   */
  long flagged() {
    return IntStream.range(0, truth.length)
        .filter(t -> Arrays.binarySearch(frames, t) < 0)
        .filter(t -> !repaired.get(t).replaced().allMatch(bad::contains))
        .count();
  }

  /** The repaired frame; a value that could not be restored counts as its channel's mean. */
  double[] ours(int frame) {
    double[] values = repaired.get(frame).values();
    Arrays.setAll(values, c -> Double.isNaN(values[c]) ? means[c] : values[c]);
    bad.forEach(c -> values[c] = truth[frame][c]);
    return values;
  }

  /**
   * The error of an answer in per cent. Each channel is divided by its true mean, and the norm of
   * the error on the spoilt values is set against that of their true deviation from the mean. For
   * an electrode that never works, each channel's mean is first taken off the answer.
   */
  double error(IntFunction<double[]> answer) {
    List<double[]> answers = Arrays.stream(frames).mapToObj(answer).toList();
    double[] own = when == When.THROUGHOUT ? Robust.means(answers) : means;
    double missed = 0;
    double signal = 0;
    for (int c : scored) {
      for (int i = 0; i < frames.length; i++) {
        double change = (truth[frames[i]][c] - means[c]) / means[c];
        missed += Math.pow((answers.get(i)[c] - own[c]) / means[c] - change, 2);
        signal += change * change;
      }
    }
    return 100 * Math.sqrt(missed / signal);
  }

  /** The share of the spoilt values that lie within two error bars of the truth, in per cent. */
  double covered() {

    long within = 0;
    for (int t : frames) {
      double[] values = repaired.get(t).values();
      double[] errors = repaired.get(t).errors();
      for (int c : scored) {
        within += Math.abs(values[c] - truth[t][c]) <= 2 * errors[c] ? 1 : 0;
      }
    }
    return 100.0 * within / frames.length / scored.length;
  }
}
