package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.DeviceLimits.LEAST_RESPONSE;
import static eit.lacuna.acquisition.DeviceLimits.MOST_DRIVEN_MISFIT;
import static eit.lacuna.acquisition.DeviceLimits.MOST_RESPONSE;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
  static boolean respond(List<Observation> differences) {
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
}
