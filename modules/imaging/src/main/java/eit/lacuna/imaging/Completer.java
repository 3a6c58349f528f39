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
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Completes the frames of a recording, whatever each lacks, and warns where that is unreliable. */
public final class Completer {
  /** Gaps that add more than this to the error on {@link BoundSensitivity#probe} are too large. */
  private static final double TOLERABLE = 0.1;

  /** Preparing stores about m²/2 numbers for each missing pair. */
  private static final double MOST_WORK = 1.5e8;

  private final Recording recording;
  private final PreparedByGaps<Interpolator> interpolators;
  private final Set<Boolean> reported = new HashSet<>();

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
              requireManageable(known);
              Interpolator interpolator = method.prepare(bound, known);
              if (known.coverage() < 1) {
                KnownEntries all = KnownEntries.allButDriven(known.electrodes());
                double added =
                    probeError(interpolator, bound, known)
                        - probeError(method.prepare(bound, all), bound, all);
                report(known, added, notes);
              }
              return interpolator;
            });
  }

  /** The completed difference of a frame, counted from 0. */
  public MeasurementMatrix complete(int frame, Part part) {
    return complete(recording.measured(frame, part));
  }

  /** The same for a frame of the recording that has been read already. */
  MeasurementMatrix complete(IncompleteMatrix measured) {
    try {
      return interpolators.get(measured.known()).complete(measured);
    } catch (BadInputException e) {
      throw e.in(recording.source());
    }
  }

  private static double probeError(
      Interpolator interpolator, BoundSensitivity bound, KnownEntries known) {
    MeasurementMatrix probe = bound.probe();
    return interpolator.complete(probe.keeping(known)).relativeErrorTo(probe);
  }

  private static void requireManageable(KnownEntries known) {
    if ((1 - known.coverage()) * Math.pow(known.electrodes(), 4) / 4 > MOST_WORK) {
      throw new BadInputException(
          "the gaps", share(known) + ", too few to interpolate at this size", "Drop the frame.");
    }
  }

  /** Each of the two messages is given once. */
  private void report(KnownEntries known, double addedError, Consumer<String> notes) {
    boolean tooLittle = addedError > TOLERABLE;
    if (reported.add(tooLittle)) {
      String cost =
          share(known)
              + ", which adds about "
              + Math.round(100 * Math.max(0, addedError))
              + " % error on a test signal";
      notes.accept(
          tooLittle
              ? "warning: "
                  + cost
                  + "; too little is left for interpolation, but --method linearized needs none"
              : cost);
    }
  }

  private static String share(KnownEntries known) {
    return "only "
        + Math.round(Math.floor(100 * known.coverage()))
        + " % of the non-driven entries are known";
  }
}
