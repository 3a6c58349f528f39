package eit.lacuna.imaging;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.linearized.LinearizedReconstruction;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.numerics.Parallel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pipeline that suits a whole recording.
 *
 * @param reason why it is not the one that was asked about; empty if it is
 */
public record MethodChoice(Pipeline pipeline, Optional<String> reason) {
  /** A frame this much weaker than the strongest may be noise alone, which fails every check. */
  private static final double WEAK = 0.25;

  /** Adjacent data this consistent gives the test a δ too small to blur its image. */
  private static final double CLEAN = 0.003;

  /** The second opinion is taken on a few frames, and only on models where it takes seconds. */
  private static final int COMPARED = 5;

  private static final double MOST_WORK = 3e10;

  /** The test assumes no change outside B; one over this share of the largest is no artefact. */
  private static final double STRONG = 0.5;

  /** A chest misses any model by far more than a tank does, and finer detail would be artefacts. */
  private static final double CHEST_REGULARISATION = 1;

  private record Checked(int frame, Quality quality, Set<String> topics) {}

  /**
   * The given pipeline if every frame with a clear signal passes its checks, and else the
   * linearised method.
   */
  public static MethodChoice of(Pipeline pipeline, Recording recording, Part part) {
    if (recording.isFromAChest()) {
      return new MethodChoice(
          pipeline.method(new LinearizedReconstruction.Provider(CHEST_REGULARISATION)),
          Optional.of("it is from a chest, which is not uniform and needs a regularisation of 1"));
    }
    List<Checked> frames =
        Parallel.map(
            IntStream.range(0, recording.frames()).boxed().toList(),
            frame -> {
              Observation observed = recording.observation(frame, part);
              Estimate estimate = pipeline.estimate(observed).withoutDrift();
              return new Checked(
                  frame,
                  Quality.of(observed, Optional.of(estimate)),
                  pipeline.notesOn(observed, estimate).stream()
                      .map(Note::topic)
                      .collect(Collectors.toSet()));
            });
    double strongest = frames.stream().mapToDouble(frame -> frame.quality().size()).max().orElse(0);
    List<Checked> clear =
        frames.stream().filter(frame -> frame.quality().size() >= WEAK * strongest).toList();
    Map<String, Predicate<Checked>> checks = new LinkedHashMap<>();
    checks.put(
        "too little is known to interpolate",
        frame -> frame.topics().contains(GapFiller.TOO_LITTLE));
    checks.put(
        "this protocol amplifies the noise too much",
        frame -> frame.topics().contains(GapFiller.AMPLIFIED));
    checks.put(
        "reciprocity is off by over " + Math.round(100 * Quality.INCONSISTENT) + " %",
        frame -> frame.quality().isInconsistent());
    checks.put("the change has both signs", frame -> frame.quality().isIndefinite());
    String failures =
        checks.entrySet().stream()
            .filter(check -> clear.stream().anyMatch(check.getValue()))
            .map(
                check ->
                    check.getKey()
                        + (frames.size() == 1
                            ? ""
                            : " in "
                                + frames.stream().filter(check.getValue()).count()
                                + " of "
                                + frames.size()
                                + " frames"))
            .collect(Collectors.joining(", and "));
    Pipeline linearised = pipeline.method(new LinearizedReconstruction.Provider());
    Optional<String> reason =
        Optional.of(failures)
            .filter(text -> !text.isEmpty())
            .or(
                () ->
                    disagreement(pipeline, linearised, compared(clear, pipeline, recording, part)))
            .filter(unused -> recording.electrodes() <= LinearizedReconstruction.MOST_ELECTRODES);
    return new MethodChoice(reason.isPresent() ? linearised : pipeline, reason);
  }

  private static List<Observation> compared(
      List<Checked> clear, Pipeline pipeline, Recording recording, Part part) {
    int count =
        Math.pow(recording.electrodes(), 4) * pipeline.mesh().cellCount() > MOST_WORK
            ? 0
            : Math.min(COMPARED, clear.size());
    return IntStream.range(0, count)
        .mapToObj(i -> clear.get((int) ((i + 0.5) * clear.size() / count)))
        .flatMap(
            checked ->
                Stream.of(recording.observation(checked.frame(), part))
                    .filter(
                        observed ->
                            !observed.protocol().isAdjacent()
                                || checked.quality().reciprocityError() > CLEAN))
        .toList();
  }

  /**
   * A drifting background or a change at the wall passes the other checks, and gives a blob at the
   * centre.
   */
  private static Optional<String> disagreement(
      Pipeline pipeline, Pipeline linearised, List<Observation> frames) {
    int outside = 0;
    int elsewhere = 0;
    for (Observation observed : frames) {
      PixelImage test = pipeline.image(observed).pixels();
      PixelImage second = linearised.image(observed).pixels();
      boolean withinBound =
          second.largest() == 0 || second.above(STRONG).stream().allMatch(test.pixels()::contains);
      outside += withinBound ? 0 : 1;
      elsewhere +=
          PixelImage.of(test.mesh(), test.pixels(), second::at)
                  .above(FrameImage.THRESHOLD)
                  .contains(test.peak())
              ? 0
              : 1;
    }
    if (2 * outside > frames.size()) {
      return Optional.of("there is a strong change outside the bound B");
    }
    return 2 * elsewhere > frames.size()
        ? Optional.of("the test's peak lies where the linearised image shows no change")
        : Optional.empty();
  }
}
