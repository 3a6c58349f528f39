package eit.lacuna.sweeps;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A protocol's values as scripts get them: a column for each drive, and a row for each measurement.
 */
final class ValueTable {
  final List<ElectrodePattern> drives = new ArrayList<>();
  final List<ElectrodePattern> weights = new ArrayList<>();
  private final CaseData data;

  /** The row and the column of each channel. */
  private final int[][] places;

  ValueTable(CaseData data) {
    this.data = data;
    Protocol protocol = data.protocol();
    places = new int[protocol.size()][];
    if (protocol.isAdjacent()) {
      drives.addAll(ElectrodePattern.pairs(protocol.electrodes(), 0));
      weights.addAll(drives);
      return;
    }
    Set<Integer> filled = new HashSet<>();
    for (int i = 0; i < places.length; i++) {
      Channel channel = protocol.channels().get(i);
      if (drives.isEmpty() || !drives.get(drives.size() - 1).equals(channel.currents())) {
        drives.add(channel.currents());
        filled.clear();
      }
      int row =
          IntStream.range(0, weights.size())
              .filter(j -> weights.get(j).equals(channel.weights()) && !filled.contains(j))
              .findFirst()
              .orElse(weights.size());
      if (row == weights.size()) {
        weights.add(channel.weights());
      }
      filled.add(row);
      places[i] = new int[] {row, drives.size() - 1};
    }
  }

  /** What a method sees, in the parts of the data. */
  List<Matrix> observed() {
    return IntStream.range(0, data.measured().size())
        .mapToObj(part -> of(data.given(part, false)))
        .toList();
  }

  Matrix of(double[] values) {
    if (data.protocol().isAdjacent()) {
      return Observation.of(data.protocol(), values).entries().values();
    }
    double[][] table = new double[weights.size()][drives.size()];
    Arrays.stream(table).forEach(row -> Arrays.fill(row, Double.NaN));
    IntStream.range(0, values.length).forEach(i -> table[places[i][0]][places[i][1]] = values[i]);
    return Matrix.of(table);
  }
}
