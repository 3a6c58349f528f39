package eit.lacuna.repair;

import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.Progress;
import eit.lacuna.synthetic.BreathingChest;
import eit.lacuna.synthetic.Spoiling;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A sound recording, a copy to spoil, and how well a repair gets back from one to the other. */
final class Trial {
  static final int FRAMES = 200;
  static final Protocol ADJACENT = Protocol.adjacent(16);
  private static final Map<List<Integer>, BreathingChest> CHESTS = new ConcurrentHashMap<>();

  final Protocol protocol;
  final double[][] truth;
  final double[][] spoilt;
  private final Set<List<Integer>> failing = new HashSet<>();
  private final Random random = new Random(7);

  Trial(Protocol protocol, double[][] truth) {
    this.protocol = protocol;
    this.truth = truth;
    spoilt = Arrays.stream(truth).map(double[]::clone).toArray(double[][]::new);
  }

  static Trial chest(Protocol protocol, int seed) {
    int m = protocol.electrodes();
    int frames = m > 16 ? FRAMES / 4 : FRAMES;
    return new Trial(
        protocol,
        CHESTS
            .computeIfAbsent(
                List.of(m, seed),
                key -> new BreathingChest(TestMeshes.disk(m, 16, m > 32 ? 16 : 8), frames, seed))
            .record(protocol, 0.001, seed));
  }

  static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  Trial spoil(Spoiling how, int[] frames, int... electrodes) {
    for (int electrode : electrodes) {
      how.apply(spoilt, Spoiling.channelsOn(protocol, electrode), frames, random);
      Arrays.stream(frames).forEach(t -> failing.add(List.of(t, electrode)));
    }
    return this;
  }

  Repair repair() {
    return repair(Knowledge.NONE);
  }

  Repair repair(Knowledge knowledge) {
    return Repair.of(RawFrames.of(protocol, spoilt), knowledge, Progress.NONE);
  }

  /** The frames and electrodes that were spoilt. */
  Set<List<Integer>> failing() {
    return failing;
  }

  /** Those that are flagged, with -1 for a single channel. */
  static Set<List<Integer>> flagged(Repair repair) {
    return repair.spells().stream()
        .flatMap(
            spell ->
                IntStream.rangeClosed(spell.first(), spell.last())
                    .mapToObj(t -> List.of(t, spell.electrode().orElse(-1))))
        .collect(Collectors.toSet());
  }

  /**
   * The relative error on the spoilt values that are not driven, over their deviation from each
   * channel's mean, which scores 1.
   */
  double error(Repair repair, boolean ofChanges) {
    double[][] answer =
        IntStream.range(0, repair.raw().frames())
            .mapToObj(repair::frame)
            .map(RepairedFrame::values)
            .toArray(double[][]::new);
    double missed = 0;
    double signal = 0;
    double typical =
        Arrays.stream(truth[0])
            .map(Math::abs)
            .filter(Double::isFinite)
            .sorted()
            .toArray()[protocol.size() / 4];
    for (int c = 0; c < protocol.size(); c++) {
      double mean = mean(truth, c);
      double offset = ofChanges ? mean(answer, c) - mean : 0;
      double scale = Math.max(Math.abs(mean), typical);
      for (int t = 0; t < truth.length; t++) {
        if (Double.compare(spoilt[t][c], truth[t][c]) != 0 && !protocol.isDriven(c)) {
          missed += Math.pow((answer[t][c] - offset - truth[t][c]) / scale, 2);
          signal += Math.pow((truth[t][c] - mean) / scale, 2);
        }
      }
    }
    return Math.sqrt(missed / signal);
  }

  private static double mean(double[][] rows, int c) {
    return Arrays.stream(rows).mapToDouble(row -> row[c]).average().orElseThrow();
  }
}
