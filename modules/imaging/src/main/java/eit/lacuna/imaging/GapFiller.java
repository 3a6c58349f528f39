package eit.lacuna.imaging;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.LeastSquares;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Prepared;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * An interpolation method, prepared for each protocol that comes along, with what its gaps cost.
 */
final class GapFiller {
  private static final int NOISE_DRAWS = 8;

  private final Configured<Estimate> method;
  private final Supplier<BoundSensitivity> bound;

  private final PreparedByProtocol<Prepared<Estimate>> prepared;
  private final PreparedByProtocol<List<Notice>> costs = new PreparedByProtocol<>(this::judge);
  private final PreparedByProtocol<Double> noiseGains =
      new PreparedByProtocol<>(this::measureNoiseGain);

  GapFiller(
      Configured<Estimate> method,
      Supplier<BoundSensitivity> bound,
      Function<Protocol, Prepared<Estimate>> preparation) {
    this.method = method;
    this.bound = bound;
    prepared = new PreparedByProtocol<>(protocol -> preparation.apply(storable(protocol)));
  }

  Estimate estimate(Observation observed, Context context) {
    return prepared.get(observed.protocol()).apply(observed, context);
  }

  private MeasurementMatrix complete(Observation observed) {
    return estimate(observed, Context.NONE).matrix();
  }

  /** Tells what an observation's gaps, its noise and the bound cost. */
  void assess(Observation observed, Estimate estimate, Notices notes) {
    if (estimate.deviations().isEmpty()) {
      costs.get(observed.protocol()).forEach(notes::add);
    }
    if (estimate.expectedError() > Limits.WORTHLESS) {
      notes.add(ImageNotes.TOO_UNCERTAIN.of(estimate.expectedError()));
    }
    if (!estimate.doubt().isEmpty()) {
      notes.add(ImageNotes.DOUBT.of(estimate.doubt()));
    }
    double error = observed.reciprocityError().orElse(0);
    double amplified = error * noiseGain(observed.protocol(), estimate);
    if (error > Limits.INCONSISTENT) {
      notes.add(ImageNotes.INCONSISTENT.of(Math.min(1, error)));
    } else if (amplified > Limits.INCONSISTENT) {
      notes.add(ImageNotes.AMPLIFIED.of(amplified));
    }
  }

  /**
   * The relative noise in the completed matrix over the reciprocity error of the values; error bars
   * already hold it.
   */
  double noiseGain(Protocol protocol, Estimate estimate) {
    return protocol.isAdjacent() || estimate.deviations().isPresent()
        ? 1
        : noiseGains.get(protocol);
  }

  private double measureNoiseGain(Protocol protocol) {
    MeasurementMatrix probe = bound.get().probe();
    var random = new SplittableRandom(1);
    double squares = 0;
    for (int draw = 0; draw < NOISE_DRAWS; draw++) {
      double[] noise =
          random.doubles(protocol.size()).map(x -> Math.sqrt(12) * (x - 0.5)).toArray();
      squares += Math.pow(complete(Observation.of(protocol, noise)).norm(), 2);
    }
    // Noise of variance 1 in each value shows as a reciprocity error of √equations over the values'
    // norm.
    return Math.sqrt(squares / NOISE_DRAWS / protocol.equations().count())
        * protocol.observe(probe).norm()
        / probe.norm();
  }

  /** The whole matrix from the device's own values, where they determine it. */
  static MeasurementMatrix asMeasured(Observation observed) {
    MeasurementMatrix raw = observed.determinedEntries();
    var whole =
        MeasurementMatrix.of(
            raw.electrodes(),
            (j, k) -> Double.isFinite(raw.get(j, k)) ? raw.get(j, k) : raw.get(k, j));
    if (Double.isFinite(whole.norm())) {
      return whole;
    }
    throw new BadInputException(
        "the matrix",
        "entries are missing, and ‹interpolation none› needs them all, the driven ones too",
        "Choose an interpolation, or ‹method linearized›.");
  }

  private static Protocol storable(Protocol protocol) {
    if (protocol.isAdjacent()
        && (1 - protocol.knownEntries().coverage()) * Math.pow(protocol.electrodes(), 4) / 4
            > Limits.MOST_STORED) {
      throw new BadInputException(
          "the gaps", share(protocol) + ", too few to interpolate at this size", "Drop the frame.");
    }
    return protocol;
  }

  private List<Notice> judge(Protocol protocol) {
    if (!protocol.isAdjacentAndUndriven()
        && protocol.electrodes() <= LeastSquares.MOST_ELECTRODES
        && probeError(protocol) < Limits.DETERMINED) {
      return List.of(ImageNotes.DETERMINED.of());
    }
    List<Notice> found = new ArrayList<>();
    if (method.needs(Need.BOUND) && bound.get().isNearElectrodes()) {
      found.add(ImageNotes.WALL.of());
    }
    if (!protocol.isAdjacent() || protocol.knownEntries().coverage() < 1) {
      double added = probeError(protocol) - probeError(Protocol.adjacent(protocol.electrodes()));
      found.add(
          (added > Limits.TOLERABLE ? ImageNotes.TOO_LITTLE : ImageNotes.GAPS)
              .of(share(protocol), Math.max(0, added)));
    }
    return found;
  }

  private double probeError(Protocol protocol) {
    MeasurementMatrix probe = bound.get().probe();
    return complete(protocol.observe(probe)).relativeErrorTo(probe);
  }

  private static Notice share(Protocol protocol) {
    int m = protocol.electrodes();
    return protocol.isAdjacent()
        ? ImageNotes.KNOWN_ENTRIES.of((int) (100 * protocol.knownEntries().coverage()))
        : ImageNotes.KNOWN_UNKNOWNS.of(
            protocol.equations().count(), m * (m - 1) / 2, m * (m - 3) / 2);
  }
}
