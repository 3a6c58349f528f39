package eit.lacuna.studies.tanks;

import eit.lacuna.acquisition.Sources;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.imaging.Setup;
import eit.lacuna.mesh.Point;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.support.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * One target of the Kuopio Tomography Challenge 2023 at one level; level l lacks the first 2(l − 1)
 * electrodes.
 */
record KuopioTarget(int number, int level, Path frames, Path reference, Path segmentation) {
  static final int LEVELS = 7;
  private static final int TRAINING_TARGETS = 4;
  private static final int PER_LEVEL = 3;

  /** The training targets at every level, from a folder that holds them or their folder. */
  static List<KuopioTarget> training(Path data) {
    Path folder = Files.exists(data.resolve("ref.mat")) ? data : data.resolve("kuopio2023");
    List<KuopioTarget> all = new ArrayList<>();
    for (int number = 1; number <= TRAINING_TARGETS; number++) {
      Path frames = folder.resolve("data" + number + ".mat");
      Path truth = folder.resolve("true" + number + ".mat");
      for (int level = 1; level <= LEVELS; level++) {
        all.add(new KuopioTarget(number, level, frames, folder.resolve("ref.mat"), truth));
      }
    }
    return all;
  }

  /** The training targets at one level. */
  static List<KuopioTarget> training(Path data, int level) {
    return training(data).stream().filter(target -> target.level() == level).toList();
  }

  /** The evaluation targets; none if the folder, and its kuopio2023, lack them. */
  static List<KuopioTarget> evaluation(Path data) {
    Path folder =
        Files.isDirectory(data.resolve("evaluation_datasets")) ? data : data.resolve("kuopio2023");
    Path sets = folder.resolve("evaluation_datasets");
    if (!Files.isDirectory(sets)) {
      return List.of();
    }
    List<KuopioTarget> all = new ArrayList<>();
    for (int number = 1; number <= PER_LEVEL; number++) {
      for (int level = 1; level <= LEVELS; level++) {
        Path frames = sets.resolve("level" + level + "/data" + number + ".mat");
        Path truth = folder.resolve("GroundTruths/level_" + level + "/" + number + "_true.mat");
        all.add(new KuopioTarget(number, level, frames, frames.resolveSibling("ref.mat"), truth));
      }
    }
    return all;
  }

  /** The electrodes that a level lacks, counted from 1. */
  static List<Integer> missingAt(int level) {
    return IntStream.rangeClosed(1, 2 * (level - 1)).boxed().toList();
  }

  /** The evaluation frames come with their gaps, and their reference is whole. */
  PublicRecording recording(Workbench bench) {
    boolean cut = frames.endsWith("level" + level + "/data" + number + ".mat");
    Setup tank = Setup.disk().electrodes(32).covering(0.5).turned(90, false);
    return new PublicRecording(
        PublicRecording.tank(bench, "Kuopio", tank),
        Sources.of(frames.toString(), reference.toString()),
        settings -> settings.badElectrodes(cut ? List.of() : missingAt(level)));
  }

  /** The organisers' labels, row by row from the top. */
  int[] truth() {
    NumericArray picture = new DataSource(segmentation, "").read(Optional.empty(), note -> {});
    if (!picture.shape().equals(List.of(ChallengeScore.SIDE, ChallengeScore.SIDE))) {
      throw new BadInputException(
          segmentation, "it is no picture of 256 × 256 labels", "Use the challenge's own file.");
    }
    return IntStream.range(0, ChallengeScore.SIDE * ChallengeScore.SIDE)
        .map(at -> (int) picture.real(at))
        .toArray();
  }

  /** Whether labels over the unit disk's bounding square show an inclusion at a point. */
  static Predicate<Point> inclusionsIn(int[] labels) {
    ToIntFunction<Point> label = labelsIn(labels);
    return point -> label.applyAsInt(point) != Findings.BACKGROUND;
  }

  /** The label at a point. */
  static ToIntFunction<Point> labelsIn(int[] labels) {
    int side = ChallengeScore.SIDE;
    DoubleToIntFunction index = share -> Math.max(0, Math.min(side - 1, (int) (share * side)));
    return point ->
        labels[
            index.applyAsInt((1 - point.y()) / 2) * side + index.applyAsInt((1 + point.x()) / 2)];
  }
}
