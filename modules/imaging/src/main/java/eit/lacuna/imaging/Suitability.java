package eit.lacuna.imaging;

import eit.lacuna.acquisition.ReferenceFit;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.linearized.Linearized;
import eit.lacuna.measurement.FrameSource;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Configured;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The pipeline that suits a whole recording.
 *
 * @param reasons why it is not the one that was asked about; none if it is
 */
record Suitability(Pipeline pipeline, List<Notice> reasons) {
  private record Checked(int frame, Quality quality, boolean tooLittle, boolean amplified) {}

  /**
   * The given pipeline if every frame with a clear signal passes its checks, and else the
   * linearised method.
   */
  static Suitability of(Pipeline pipeline, FrameSource source) {
    Pipeline linearised = pipeline.method(Configured.of(new Linearized()));
    if (pipeline.options.referenceShows(ReferenceFit::isOfAChest)) {
      return new Suitability(
          linearised.set("linearized.regularization", Limits.CHEST_REGULARISATION),
          List.of(ImageNotes.FROM_CHEST.of(Limits.CHEST_REGULARISATION)));
    } else if (pipeline.mesh().electrodes().size()
        > new Linearized().description().mostElectrodes()) {
      return new Suitability(pipeline, List.of());
    } else if (pipeline.options.referenceShows(ReferenceFit::isFromARealDevice)
        && !pipeline.options.asksForTheTest()) {
      return new Suitability(linearised, List.of(ImageNotes.FROM_DEVICE.of()));
    }
    List<Checked> frames =
        Parallel.map(
            IntStream.range(0, source.frames()).boxed().toList(),
            frame -> check(pipeline, source, frame));
    double strongest = frames.stream().mapToDouble(frame -> frame.quality().size()).max().orElse(0);
    List<Checked> clear =
        frames.stream().filter(frame -> frame.quality().size() >= Limits.WEAK * strongest).toList();
    Map<Notice.Kind, Predicate<Checked>> checks = new LinkedHashMap<>();
    checks.put(ImageNotes.FAILS_GAPS, Checked::tooLittle);
    checks.put(ImageNotes.FAILS_AMPLIFIED, Checked::amplified);
    checks.put(ImageNotes.FAILS_RECIPROCITY, frame -> frame.quality().isInconsistent());
    checks.put(ImageNotes.FAILS_SIGN, frame -> frame.quality().isIndefinite());
    List<Notice> reasons = new ArrayList<>();
    checks.forEach(
        (kind, fails) -> {
          if (clear.stream().anyMatch(fails)) {
            long count = frames.stream().filter(fails).count();
            reasons.add(kind.of(count, frames.size() == 1 ? "" : frames.size()));
          }
        });
    if (reasons.isEmpty()) {
      disagreement(pipeline, linearised, compared(clear, pipeline.mesh(), source))
          .ifPresent(reasons::add);
    }
    return new Suitability(reasons.isEmpty() ? pipeline : linearised, reasons);
  }

  /** The pipeline, once the choice has been told. */
  Pipeline told(Notices notes) {
    notes.add(ImageNotes.METHOD.of(pipeline.imager().name(), reasons));
    return pipeline;
  }

  private static Checked check(Pipeline pipeline, FrameSource source, int frame) {
    Observation observed = source.observation(frame);
    Optional<Estimate> whole = Optional.of(pipeline.estimate(observed).withoutDrift());
    Set<Notice.Kind> said = new HashSet<>();
    pipeline.stages.assess(observed, whole, note -> said.add(note.kind()));
    return new Checked(
        frame,
        Quality.of(observed, whole),
        said.contains(ImageNotes.TOO_LITTLE) || said.contains(ImageNotes.TOO_UNCERTAIN),
        said.contains(ImageNotes.AMPLIFIED));
  }

  private static List<Observation> compared(List<Checked> clear, Mesh mesh, FrameSource source) {
    int count =
        Math.pow(mesh.electrodes().size(), 4) * mesh.cellCount() > Limits.MOST_WORK
            ? 0
            : Math.min(Limits.COMPARED, clear.size());
    List<Observation> compared = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Checked checked = clear.get((int) ((i + 0.5) * clear.size() / count));
      Observation observed = source.observation(checked.frame());
      if (!observed.protocol().isAdjacent()
          || checked.quality().reciprocityError() > Limits.CLEAN) {
        compared.add(observed);
      }
    }
    return compared;
  }

  /**
   * A drifting background or a change at the wall passes the other checks, and gives a blob at the
   * centre.
   */
  private static Optional<Notice> disagreement(
      Pipeline pipeline, Pipeline linearised, List<Observation> frames) {
    int outside = 0;
    int elsewhere = 0;
    for (Observation observed : frames) {
      PixelImage test = pipeline.image(observed).pixels();
      PixelImage second = linearised.image(observed).pixels();
      boolean withinBound =
          second.largest() == 0
              || second.above(Limits.STRONG).stream().allMatch(test.pixels()::contains);
      outside += withinBound ? 0 : 1;
      PixelImage cut = PixelImage.of(test.mesh(), test.pixels(), second::at);
      elsewhere += cut.above(MonotonicityIndicator.THRESHOLD).contains(test.peak()) ? 0 : 1;
    }
    if (2 * outside > frames.size()) {
      return Optional.of(ImageNotes.FAILS_BOUND.of());
    }
    return 2 * elsewhere > frames.size()
        ? Optional.of(ImageNotes.FAILS_PEAK.of())
        : Optional.empty();
  }
}
