package eit.lacuna.imaging;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.interpolation.ProtocolInterpolator;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.internal.Released;
import eit.lacuna.support.BadInputException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Completes the frames of a recording.
 *
 * @deprecated use {@link Pipeline#complete}
 */
@Deprecated
public final class Completer {
  private final Recording recording;
  private final GapFiller filler;
  private final Consumer<String> notes;
  private final Set<String> said = ConcurrentHashMap.newKeySet();

  /** Prepares nothing until the first frame is asked for. */
  public Completer(
      Recording recording,
      InterpolationMethod method,
      BoundSensitivity bound,
      Consumer<String> notes) {
    this.recording = recording;
    this.filler =
        new GapFiller(
            Released.of(method),
            () -> bound,
            protocol -> {
              ProtocolInterpolator prepared = method.prepareFor(bound, protocol);
              return (observed, context) -> prepared.estimate(observed);
            });
    this.notes = notes;
  }

  /** The completed difference of a frame, counted from 0. */
  public MeasurementMatrix complete(int frame, Part part) {
    Observation observed = Observation.of(recording.measured(frame, part));
    try {
      Estimate estimate = filler.estimate(observed, Context.NONE);
      Note.told(listener -> filler.assess(observed, estimate, listener)).stream()
          .filter(note -> said.add(note.topic()))
          .forEach(note -> notes.accept(note.toString()));
      return estimate.matrix();
    } catch (BadInputException e) {
      throw e.in(recording.source());
    }
  }
}
