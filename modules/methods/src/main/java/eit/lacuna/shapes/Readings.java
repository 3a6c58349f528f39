package eit.lacuna.shapes;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.measurement.SparseRows;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.SparseSymmetricMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A protocol's values as linear functions of the resistance matrix R, which takes the currents into
 * the electrodes to their potentials when the last one is grounded.
 *
 * <p>In this basis a value on pairs depends on at most four entries. Only the entries on which some
 * value depends are listed.
 */
final class Readings {
  final int electrodes;
  final int size;

  /** The distinct patterns, a row each. */
  final Matrix drives;

  final Matrix probes;

  /** Each value's row in those. */
  final int[] driveOf;

  final int[] probeOf;

  /** The electrodes that each value drives or measures on, ascending. */
  final int[][] involved;

  /** The weight of each listed entry in each value. */
  final SparseRows entries;

  private final int[] rowOf;
  private final int[] columnOf;

  Readings(Protocol protocol) {
    electrodes = protocol.electrodes();
    size = protocol.size();
    List<Channel> channels = protocol.channels();
    Map<ElectrodePattern, Integer> currents = new LinkedHashMap<>();
    Map<ElectrodePattern, Integer> weights = new LinkedHashMap<>();
    driveOf = new int[size];
    probeOf = new int[size];
    for (int i = 0; i < size; i++) {
      driveOf[i] = numberOf(channels.get(i).currents(), currents);
      probeOf[i] = numberOf(channels.get(i).weights(), weights);
    }
    drives = ElectrodePattern.asColumns(electrodes, List.copyOf(currents.keySet())).transpose();
    probes = ElectrodePattern.asColumns(electrodes, List.copyOf(weights.keySet())).transpose();
    involved = new int[size][];
    Arrays.setAll(involved, this::electrodesOf);
    var used = new BitSet();
    for (int i = 0; i < size; i++) {
      forEachTerm(i, (j, k, weight) -> used.set(j * electrodes + k));
    }
    int[] places = used.stream().toArray();
    rowOf = Arrays.stream(places).map(place -> place / electrodes).toArray();
    columnOf = Arrays.stream(places).map(place -> place % electrodes).toArray();
    entries =
        new SparseRows(
            size,
            places.length,
            (i, row) ->
                forEachTerm(
                    i,
                    (j, k, weight) ->
                        row.put(Arrays.binarySearch(places, j * electrodes + k), weight)));
  }

  /**
   * R, from the adjacent matrix: the pair of an electrode and the last is a sum of adjacent pairs.
   */
  static Matrix resistances(Matrix adjacent) {
    return grounded(grounded(adjacent).transpose());
  }

  /** The listed entries of R. */
  double[] listed(Matrix resistances) {
    double[] list = new double[rowOf.length];
    Arrays.setAll(list, e -> resistances.get(rowOf[e], columnOf[e]));
    return list;
  }

  /**
   * Adds a multiple of the listed entries of g gᵀ, for a row g with a column per adjacent drive.
   */
  void addProducts(Matrix gradients, int row, double factor, double[] list) {
    double[] along = new double[electrodes];
    ground(gradients, row, along);
    for (int e = 0; e < list.length; e++) {
      list[e] += factor * along[rowOf[e]] * along[columnOf[e]];
    }
  }

  /** The values, given the listed entries. */
  double[] valuesOf(double[] list) {
    return entries.times(list);
  }

  double current(int value, int electrode) {
    return drives.get(driveOf[value], electrode);
  }

  double weight(int value, int electrode) {
    return probes.get(probeOf[value], electrode);
  }

  private static int numberOf(ElectrodePattern pattern, Map<ElectrodePattern, Integer> known) {
    return known.computeIfAbsent(pattern, unused -> known.size());
  }

  private int[] electrodesOf(int value) {
    return IntStream.range(0, electrodes)
        .filter(l -> current(value, l) != 0 || weight(value, l) != 0)
        .toArray();
  }

  /** Visits the entries in R's lower triangle on which a value depends, with their weights. */
  private void forEachTerm(int i, SparseSymmetricMatrix.EntryVisitor term) {
    for (int j : involved[i]) {
      for (int k : involved[i]) {
        double weight = current(i, j) * weight(i, k) + (j == k ? 0 : current(i, k) * weight(i, j));
        if (k <= j && j < electrodes - 1 && weight != 0) {
          term.visit(j, k, weight);
        }
      }
    }
  }

  private static Matrix grounded(Matrix byAdjacentDrive) {
    return Matrix.byRows(
        byAdjacentDrive.rows(),
        byAdjacentDrive.columns(),
        (i, row) -> ground(byAdjacentDrive, i, row));
  }

  private static void ground(Matrix byAdjacentDrive, int row, double[] sums) {
    for (int l = sums.length - 2; l >= 0; l--) {
      sums[l] = sums[l + 1] + byAdjacentDrive.get(row, l);
    }
  }
}
