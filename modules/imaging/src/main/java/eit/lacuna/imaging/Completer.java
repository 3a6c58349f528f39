package eit.lacuna.imaging;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.support.BadInputException;
import java.util.function.Consumer;

/** Completes the frames of a recording, whatever each lacks, and warns where that is unreliable. */
public final class Completer {
  /** Below this share of the entries, errors of over a third are typical (reports/beyond). */
  private static final double ENOUGH = 0.8;

  /** The missing pairs times the electrodes, squared, is about the memory that preparing takes. */
  private static final double MOST_WORK = 1.5e8;

  private final Recording recording;
  private final PreparedByGaps<Interpolator> interpolators;
  private double worstCoverage = 1;

  /** Prepares nothing until the first frame is asked for. */
  public Completer(
      Recording recording,
      InterpolationMethod method,
      BoundSensitivity bound,
      Consumer<String> notes) {
    this.recording = recording;
    if (method.usesBound() && bound.isNearElectrodes()) {
      notes.accept(
          "warning: B comes near the wall for this electrode spacing, where interpolation is poor and"
              + " two-sided is worse than geometric; use --taper or a smaller bound");
    }
    interpolators =
        new PreparedByGaps<>(
            known -> {
              check(known, notes);
              return method.prepare(bound, known);
            });
  }

  /** The completed difference of a frame, counted from 0. */
  public MeasurementMatrix complete(int frame, Part part) {
    IncompleteMatrix measured = recording.measured(frame, part);
    try {
      return interpolators.get(measured.known()).complete(measured);
    } catch (BadInputException e) {
      throw e.in(recording.source());
    }
  }

  private void check(KnownEntries known, Consumer<String> notes) {
    double coverage = known.coverage();
    String share =
        "only " + Math.round(Math.floor(100 * coverage)) + " % of the non-driven entries are known";
    if ((1 - coverage) * Math.pow(known.electrodes(), 4) / 4 > MOST_WORK) {
      throw new BadInputException(
          "the gaps", share + ", too few to interpolate at this size", "Drop the frame.");
    }
    if (coverage < ENOUGH && worstCoverage >= ENOUGH) {
      notes.accept(
          "warning: "
              + share
              + ", too little for reliable interpolation; --method linearized needs none");
    } else if (coverage < 1 && worstCoverage == 1) {
      notes.accept(share + "; the others are interpolated too");
    }
    worstCoverage = Math.min(worstCoverage, coverage);
  }
}
