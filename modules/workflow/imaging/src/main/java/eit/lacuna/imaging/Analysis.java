package eit.lacuna.imaging;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.acquisition.Sources;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Need;
import eit.lacuna.numerics.Parallel;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A recording with the model and the method that suit it: all that the commands do between their
 * flags and their files.
 *
 * <p>It decides, by the methods' needs, whether driven values are used and whether the electrodes'
 * size is estimated. It fits the gain to the model, and chooses the method if the pipeline names
 * none.
 */
public final class Analysis {
  private static final int AHEAD = 16;

  private final Recording recording;
  private final Pipeline asked;
  private final Notices notes;
  private final FittedModel model;
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private final List<Double> expectedErrors = Collections.synchronizedList(new ArrayList<>());
  private @Nullable Pipeline solved;

  private Analysis(
      Pipeline asked, Sources sources, DeviceSettings settings, boolean needsSize, Notices notes) {
    this.asked = asked;
    this.notes = notes;
    model = new FittedModel(asked, sources, settings, needsSize, notes);
    recording = model.recording;
  }

  /**
   * Opens a recording that is to be completed.
   *
   * @param pipeline from {@link Pipeline#on}, with the user's choices
   * @param sources the frames and their reference
   * @param known states what the user knows of the device
   * @param notes is told every decision
   * @return the analysis; its model is solved when it is first needed
   * @throws BadInputException if a file cannot be read, or no protocol fits
   */
  public static Analysis forMatrices(
      Pipeline pipeline, Sources sources, Consumer<DeviceSettings> known, Notices notes) {
    return open(pipeline, sources, new DeviceSettings(), known, false, notes);
  }

  /**
   * Opens a recording that is to be imaged; absolute voltages with no reference are refused.
   *
   * @param pipeline from {@link Pipeline#on}, with the user's choices
   * @param sources the frames and their reference
   * @param known states what the user knows of the device
   * @param notes is told every decision
   * @return the analysis; its model is solved when it is first needed
   * @throws BadInputException if a file cannot be read, or no protocol fits
   */
  public static Analysis forImages(
      Pipeline pipeline, Sources sources, Consumer<DeviceSettings> known, Notices notes) {
    var settings =
        new DeviceSettings()
            .absolute(DeviceSettings.Absolute.REFUSE)
            .drivenWhereSound(pipeline.imager().needs(Need.SOUND_DRIVEN_VALUES));
    return open(
        pipeline, sources, settings, known, pipeline.imager().needs(Need.ELECTRODE_SIZE), notes);
  }

  private static Analysis open(
      Pipeline pipeline,
      Sources sources,
      DeviceSettings settings,
      Consumer<DeviceSettings> known,
      boolean needsSize,
      Notices notes) {
    Optional<Configured<Estimate>> completion = pipeline.options.completion;
    if (completion.isEmpty()) {
      settings.driven(true);
    } else if (completion.get().needs(Need.SOUND_DRIVEN_VALUES)) {
      settings.drivenWhereSound(true);
    }
    known.accept(settings);
    return new Analysis(
        pipeline,
        sources,
        settings,
        needsSize || completion.filter(each -> each.needs(Need.ELECTRODE_SIZE)).isPresent(),
        notes);
  }

  /**
   * The frames.
   *
   * @return the recording, in the units of the model
   */
  public Recording recording() {
    return recording;
  }

  /**
   * The user's pipeline, on the model that suits the recording.
   *
   * @return the same on every call
   * @throws BadInputException if the model cannot be solved, or the bound is empty
   */
  public synchronized Pipeline pipeline() {
    if (solved == null) {
      solved = on(model.setup, model.solved());
    }
    return solved;
  }

  /**
   * Chooses one method for all frames, unless the user has.
   *
   * @param part which part of complex values to image
   * @return gives the image of each frame, counted from 0, and may be called from many threads
   * @throws BadInputException if a frame is unusable
   */
  public IntFunction<FrameImage> images(Part part) {
    Pipeline own = recording.frames() == 1 ? pipeline() : pipeline().showing(Progress.NONE);
    SeriesImager imager =
        naming(
            "", () -> new SeriesImager(own, model.solved().measurements(), recording, part, notes));
    return frame -> naming(", frame " + (frame + 1), () -> imager.image(frame));
  }

  /**
   * Completes a frame; each kind of notice is told only once.
   *
   * @param frame counted from 0
   * @param part which part of complex values to take
   * @return the whole matrix, with error bars if the method gives them
   * @throws BadInputException if the frame is unusable, or the method cannot fill its gaps
   */
  public Estimate estimate(int frame, Part part) {
    return told(frame, complete(frame, part));
  }

  /**
   * The same for a series that is asked for in order. It completes some frames ahead on all cores.
   *
   * @param part which part of complex values to take
   * @return the estimate of a frame, counted from 0; for one thread only
   */
  public IntFunction<Estimate> estimates(Part part) {
    Map<Integer, Completed> ahead = new HashMap<>();
    return frame -> {
      if (!ahead.containsKey(frame)) {
        // The first frame prepares the method, which needs all cores itself.
        int end = Math.min(recording.frames(), frame + (frame == 0 ? 1 : AHEAD));
        List<Completed> block =
            Parallel.map(IntStream.range(frame, end).boxed().toList(), own -> complete(own, part));
        IntStream.range(frame, end).forEach(own -> ahead.put(own, block.get(own - frame)));
      }
      return told(frame, Objects.requireNonNull(ahead.remove(frame)));
    };
  }

  private record Completed(Estimate estimate, List<Notice> notices) {}

  private Completed complete(int frame, Part part) {
    if (recording.isBlank(frame)) {
      MeasurementMatrix unknown =
          MeasurementMatrix.of(recording.electrodes(), (j, k) -> Double.NaN);
      return new Completed(Estimate.of(unknown, unknown.values()), List.of());
    }
    List<Notice> own = new ArrayList<>();
    Pipeline ready = pipeline();
    return new Completed(
        naming("", () -> ready.estimate(recording.observation(frame, part), own::add)), own);
  }

  private Estimate told(int frame, Completed completed) {
    Estimate estimate = completed.estimate();
    Stream.concat(
            completed.notices().stream(),
            Stream.of(estimate.basis())
                .filter(basis -> !basis.isEmpty())
                .map(basis -> ImageNotes.BASIS.of(frame + 1, basis)))
        .filter(note -> said.add(Diagnosis.topicOf(note)))
        .forEach(notes::add);
    expectedErrors.add(estimate.expectedError());
    return estimate;
  }

  /** Tells the expected errors of the frames that were completed, if the method gives any. */
  public void sumUp() {
    Diagnosis.onExpectedErrors(List.copyOf(expectedErrors)).ifPresent(notes::add);
  }

  private Pipeline on(Setup setup, ForwardModel forward) {
    Pipeline plain =
        new Pipeline(
            Model.of(setup, during("Sensitivity", () -> Sensitivity.of(forward))), asked.options);
    // The reference is judged on the other core meanwhile, and what that prepares is kept.
    Parallel.all(
        List.of(
            () -> during("Summing over B", plain::boundSensitivity),
            recording::hasSystematicErrors));
    Pipeline pipeline = plain.forDeviceOf(recording);
    notes.add(ImageNotes.MODEL.of(pipeline.toString()));
    ModelCheck.judge(recording, forward, asked.imager(), notes);
    DoubleSummaryStatistics range = forward.conductivity().range();
    if (range.getMin() != 1 || range.getMax() != 1) {
      notes.add(
          ImageNotes.BACKGROUND.of(
              range.getMin(), range.getMax() > range.getMin() ? range.getMax() : Double.NaN));
    }
    return pipeline;
  }

  private <T> T during(String name, Supplier<T> work) {
    return asked.options.progress.during(name, work);
  }

  private <T> T naming(String place, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw e.in(recording.source() + place);
    }
  }
}
