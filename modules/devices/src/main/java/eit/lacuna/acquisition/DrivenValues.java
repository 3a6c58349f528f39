package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.DeviceLimits.LEAST_RESPONSE;
import static eit.lacuna.acquisition.DeviceLimits.MOST_DRIVEN_MISFIT;
import static eit.lacuna.acquisition.DeviceLimits.MOST_RESPONSE;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import eit.lacuna.support.Notices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Tests of whether the values on electrodes that carry current are voltages, or saturated. */
final class DrivenValues {

  private DrivenValues() {}

  /**
   * Whether a reference's driven values are the model's, but for a contact impedance at each
   * electrode.
   */
  static boolean fitTheModel(Observation reference, MeasurementMatrix model, double gain) {
    Protocol protocol = reference.protocol();
    int[] driven = IntStream.range(0, protocol.size()).filter(protocol::isDriven).toArray();
    double[] values = reference.values();
    double[] expected = protocol.valuesOf(model);
    double[] excess =
        Arrays.stream(driven).mapToDouble(i -> values[i] - gain * expected[i]).toArray();
    Matrix contacts =
        Evidence.contacts(
            Arrays.stream(driven).mapToObj(protocol.channels()::get).toList(),
            protocol.electrodes());
    var factor = new PivotedCholesky(protocol.electrodes(), contacts.gram()::get, 1e-10);
    double[] explained =
        contacts.times(factor.solveTransposed(factor.solve(contacts.transpose().times(excess))));
    return MathArrays.distance(excess, explained)
        < MOST_DRIVEN_MISFIT
            * MathArrays.safeNorm(Arrays.stream(driven).mapToDouble(i -> values[i]).toArray());
  }

  /** Whether the driven values of some differences respond as the others do. */
  private static boolean respond(List<Observation> differences) {
    double driven = 0;
    double others = 0;
    for (Observation difference : differences) {
      driven += meanSquare(difference, true);
      others += meanSquare(difference, false);
    }
    return Math.sqrt(driven) >= LEAST_RESPONSE * Math.sqrt(others)
        && Math.sqrt(driven) <= MOST_RESPONSE * Math.sqrt(others);
  }

  private static double meanSquare(Observation difference, boolean driven) {
    double[] values = difference.values();
    return IntStream.range(0, values.length)
        .filter(i -> difference.protocol().isDriven(i) == driven)
        .mapToDouble(i -> values[i] * values[i])
        .average()
        .orElse(0);
  }

  /** The paper's case, adjacent pairs, goes without them unless the method wants them. */
  static boolean areUsed(Interpretation interpretation, Notices notes) {
    DeviceSettings settings = interpretation.settings();
    Reading reading = interpretation.reading();
    Protocol protocol = reading.protocol();
    Voltages first = reading.near(0);
    if (protocol.isMostlyDriven()
        || interpretation.chest()
        || (!(settings.drivenWhereSound && interpretation.baseline().isPresent())
            && first.keeping(settings.usable(protocol, false)).protocol.isAdjacent())
        || IntStream.range(0, protocol.size()).noneMatch(protocol::isDriven)) {
      return false;
    }
    BitSet all = settings.usable(protocol, true);
    Part part = first.keeping(all).strongerPart();
    Stream<Observation> differences =
        reading.sample().map(frame -> interpretation.difference(frame, part, all));
    boolean sound =
        interpretation.baseline().map(Baseline::hasSoundDrivenValues).orElse(true)
            && respond(differences.toList());
    notes.add((sound ? ReadingNotes.DRIVEN_USED : ReadingNotes.DRIVEN_UNUSED).of());
    return sound;
  }
}
