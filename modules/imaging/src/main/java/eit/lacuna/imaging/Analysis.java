package eit.lacuna.imaging;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.acquisition.Sources;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.Observation;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Need;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A recording with the model that suits it: the one road from files to matrices and images, which
 * commands, studies and reports all take.
 *
 * <p>The methods' needs decide whether driven values are used.
 */
public final class Analysis {

  private final Recording recording;
  private final Pipeline asked;
  private final Notices notes;
  private final FittedModel fitted;
  private final UnaryOperator<Observation> view;
  private final SeriesCompleter completer;
  private final Memo<Part, Screening> imagers = new Memo<>();
  private @Nullable Pipeline solved;

  private Analysis(
      Pipeline asked, FittedModel fitted, UnaryOperator<Observation> view, Notices notes) {
    this.asked = asked;
    this.fitted = fitted;
    this.view = view;
    this.notes = notes;
    recording = fitted.recording();
    completer = new SeriesCompleter(recording, notes);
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
    return open(pipeline, sources, new DeviceSettings(), known, notes);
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
    return open(pipeline, sources, settings, known, notes);
  }

  private static Analysis open(
      Pipeline pipeline,
      Sources sources,
      DeviceSettings settings,
      Consumer<DeviceSettings> known,
      Notices notes) {
    Optional<Configured<Estimate>> completion = pipeline.options.completion;
    if (completion.isEmpty()) {
      settings.driven(true);
    } else if (completion.get().needs(Need.SOUND_DRIVEN_VALUES)) {
      settings.drivenWhereSound(true);
    }
    known.accept(settings);

    FittedModel fitted = FittedModel.of(pipeline, sources, settings, notes);
    return new Analysis(pipeline, fitted, UnaryOperator.identity(), notes);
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
   * The part of the values to work on.
   *
   * @param chosen the user's choice, if there is one
   * @return that, or else the real part, with a note if the data is complex
   * @throws BadInputException if the data lacks that part
   */
  public Part part(Optional<Part> chosen) {
    if (recording.isComplex() && chosen.isEmpty()) {
      notes.add(ImageNotes.REAL_PART.of());
    } else if (!recording.isComplex() && chosen.equals(Optional.of(Part.IMAGINARY))) {
      throw new BadInputException(recording.source(), "has no imaginary part", "Leave ‹part› out.");
    }
    return chosen.orElse(Part.REAL);
  }

  /**
   * Hides values from the methods, so that they can be judged against them.
   *
   * @param part gives what the methods see of a frame
   * @return an analysis of the same recording, on the same model
   */
  public Analysis seeing(UnaryOperator<Observation> part) {
    return new Analysis(asked, fitted, frame -> part.apply(view.apply(frame)), notes);
  }

  /**
   * The user's pipeline, on the model that suits the recording.
   *
   * @return the same on every call
   * @throws BadInputException if the model cannot be solved, or the bound is empty
   */
  public synchronized Pipeline pipeline() {
    if (solved == null) {
      solved = fitted.pipeline(asked, notes);
    }
    return solved;
  }

  /**
   * Prepares the method for all frames.
   *
   * @param part which part of complex values to image
   * @return gives the image of each frame, counted from 0, and may be called from many threads
   * @throws BadInputException if a frame is unusable
   */
  public IntFunction<FrameImage> images(Part part) {
    Screening imager = imager(part);
    return frame -> image(imager, frame, Optional.empty());
  }

  /**
   * Images every frame in memory, and tells of failing electrodes and of what is wrong with the
   * images, as {@link ImageFolder} does.
   *
   * @param part which part of complex values to image
   * @return the image of each frame that is not blank, by its number from 0
   * @throws BadInputException if a frame is unusable
   */
  public NavigableMap<Integer, FrameImage> allImages(Part part) {
    Progress progress = asked.options.progress;
    if (recording.repair().isEmpty()) {
      recording.findFaults(notes, progress).ifPresent(faults -> faults.warn(notes));
    }
    IntFunction<FrameImage> images = images(part);
    List<Integer> present = Screening.present(recording);
    NavigableMap<Integer, FrameImage> all = new ConcurrentSkipListMap<>();
    try (Progress.Task task = progress.start("Imaging", present.size())) {
      Parallel.forRanges(
          present.size(),
          1,
          (from, to) -> {
            all.put(present.get(from), images.apply(present.get(from)));
            task.step();
          });
    }
    var diagnosis = new Diagnosis(all.values().iterator().next().imager());
    present.stream()
        .filter(frame -> !recording.isInTheReference(frame))
        .map(all::get)
        .forEach(diagnosis::add);
    diagnosis.notes().forEach(notes::add);
    return all;
  }

  /**
   * The same for one frame that has been completed already.
   *
   * @param frame counted from 0
   * @param part which part of complex values to image
   * @param completed what {@link #estimates} made of it
   * @return the image
   * @throws BadInputException if a frame is unusable
   */
  public FrameImage image(int frame, Part part, Estimate completed) {
    return image(imager(part), frame, Optional.of(completed));
  }

  private FrameImage image(Screening imager, int frame, Optional<Estimate> completed) {
    String place = recording.source() + ", frame " + (frame + 1);
    return Model.naming(place, () -> imager.image(frame, completed));
  }

  /**
   * Completes a series that is asked for in order, and some frames ahead on all cores; each kind of
   * notice is told only once.
   *
   * @param part which part of complex values to take
   * @return the whole matrix of a frame, counted from 0, with error bars if the method gives them;
   *     for one thread only
   * @throws BadInputException if a frame is unusable, or the method cannot fill its gaps
   */
  public IntFunction<Estimate> estimates(Part part) {
    return completer.inOrder(
        (frame, told) -> {
          Pipeline ready = pipeline();
          return Model.naming(
              recording.source(), () -> ready.estimate(frames(part).observation(frame), told));
        });
  }

  /** Tells the expected errors of the frames that were completed, if the method gives any. */
  public void sumUp() {
    completer.sumUp();
  }

  private FrameSource frames(Part part) {
    return new FrameSource(
        recording.frames(), frame -> view.apply(recording.observation(frame, part)));
  }

  private Screening imager(Part part) {
    Pipeline own = recording.frames() == 1 ? pipeline() : pipeline().showing(Progress.NONE);
    Supplier<Screening> screen =
        () ->
            new Screening(
                own,
                recording,
                frames(part),
                frame -> recording.doubling(frame, part).map(view),
                notes);
    return imagers.get(part, () -> Model.naming(recording.source(), screen));
  }
}
