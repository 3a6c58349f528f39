package eit.lacuna.measurement;

import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Where the channels of an adjacent protocol stand in the matrix.
 *
 * @param place row times m plus column
 */
@SuppressWarnings("ArrayRecordComponent") // Protocols are compared by their channels.
record AdjacentChannels(int electrodes, int[] place, double[] amplitude, KnownEntries known) {

  /** Empty if least squares would do more than average each entry with its reciprocal. */
  static Optional<AdjacentChannels> of(int m, List<Channel> channels) {
    int[] place = new int[channels.size()];
    double[] amplitude = new double[channels.size()];
    var taken = new BitSet();
    for (int i = 0; i < place.length; i++) {
      Channel channel = channels.get(i);
      int j = channel.weights().adjacentPair(m);
      int k = channel.currents().adjacentPair(m);
      if (j < 0 || k < 0 || taken.get(j * m + k)) {
        return Optional.empty();
      }
      place[i] = j * m + k;
      taken.set(place[i]);
      amplitude[i] = channel.weights().at(j) * channel.currents().at(k);
      if (Math.abs(Math.abs(amplitude[i] / amplitude[0]) - 1) > 1e-9) {
        return Optional.empty();
      }
    }
    KnownEntries known = KnownEntries.allButDriven(m).where((j, k) -> taken.get(j * m + k));
    return Optional.of(new AdjacentChannels(m, place, amplitude, known));
  }

  double[] valuesOf(MeasurementMatrix matrix) {
    double[] values = new double[place.length];
    Arrays.setAll(
        values, i -> amplitude[i] * matrix.get(place[i] / electrodes, place[i] % electrodes));
    return values;
  }

  /** NaN where there is no channel. */
  Matrix entriesOf(double[] values) {
    double[] entries = new double[electrodes * electrodes];
    Arrays.fill(entries, Double.NaN);
    for (int i = 0; i < place.length; i++) {
      entries[place[i]] = values[i] / amplitude[i];
    }
    return Matrix.byRows(
        electrodes,
        electrodes,
        (j, row) -> System.arraycopy(entries, j * electrodes, row, 0, electrodes));
  }
}
