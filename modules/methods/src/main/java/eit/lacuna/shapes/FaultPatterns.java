package eit.lacuna.shapes;

import eit.lacuna.measurement.SparseRows;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** What each {@link Fault} would add to the values of a scene. */
final class FaultPatterns {
  /** The patterns of one fault. */
  private record Family(int count, Terms terms) {}

  /** Puts a family's part of one value into its row, from a first column on. */
  private interface Terms {
    void put(int value, int first, SparseRows.Row row);
  }

  /** The scene's values, and their difference from the reference with the drift. */
  final double[] whole;

  final double[] difference;

  /** A column for each pattern. */
  final SparseRows columns;

  /** The fault of each column. */
  final List<Fault> faults = new ArrayList<>();

  private final Scene scene;
  private final Readings readings;

  /** A usual resistance between two electrodes. */
  private final double ohms;

  /** The change of each electrode's potential under each drive, and under each probe as a drive. */
  private final Matrix underDrives;

  private final Matrix underProbes;

  /** Of each drive's sources and sinks: the mean change of potential, and the sum of currents. */
  private final double[] high;

  private final double[] low;
  private final double[] totals;

  /** What a relative change of each electrode's lining adds to V. */
  private final List<Matrix> linings;

  /** The drift is the relative change of all resistances. */
  FaultPatterns(Scene scene, Scene empty, double drift) {
    this.scene = scene;
    readings = scene.readings;
    ohms = empty.measurements.values().trace() / readings.electrodes;
    Matrix change = Readings.resistances(scene.changeSince(empty, drift));
    whole = readings.valuesOf(scene.entries);
    difference = readings.valuesOf(readings.listed(change));
    underDrives = readings.drives.times(change);
    underProbes = readings.probes.times(change);
    totals = byDrive((d, l) -> Math.max(0, readings.drives.get(d, l)));
    high =
        byDrive(
            (d, l) -> Math.max(0, readings.drives.get(d, l)) * underDrives.get(d, l) / totals[d]);
    low =
        byDrive(
            (d, l) -> Math.max(0, -readings.drives.get(d, l)) * underDrives.get(d, l) / totals[d]);
    linings = Parallel.map(scene.domain.linings, scene.sensitivity()::relativeSum);
    List<Family> families = new ArrayList<>();
    for (Fault fault : Fault.values()) {
      Family family = of(fault);
      families.add(family);
      faults.addAll(Collections.nCopies(family.count(), fault));
    }
    columns =
        new SparseRows(
            readings.size,
            faults.size(),
            (value, row) -> {
              int first = 0;
              for (Family family : families) {
                family.terms().put(value, first, row);
                first += family.count();
              }
            });
  }

  /** What the linings add to V, given the amounts of all patterns. */
  Matrix ofLinings(double[] amounts) {
    int first = faults.indexOf(Fault.LINING);
    double common = amounts[faults.indexOf(Fault.ALL_LININGS)];
    return IntStream.range(0, linings.size())
        .mapToObj(l -> linings.get(l).times(amounts[first + l] + common))
        .reduce(Matrix::plus)
        .orElseThrow();
  }

  private double[] valuesOf(Matrix adjacent) {
    return readings.valuesOf(readings.listed(Readings.resistances(adjacent)));
  }

  private Family of(Fault fault) {
    int[] drive = readings.driveOf;
    return switch (fault) {
      case LINING -> inAllValues(linings.stream().map(this::valuesOf).toList());
      case UNEVEN_BACKGROUND -> inAllValues(unevenBackground());
      case OUTLINE -> inAllValues(scene.domain.isOpen ? outline() : List.of());
      case ALL_CONTACTS -> inAllValues(List.of(allContacts()));
      case ALL_LININGS ->
          inAllValues(List.of(valuesOf(linings.stream().reduce(Matrix::plus).orElseThrow())));
      case OVERALL_GAIN -> inAllValues(List.of(difference));
      case DRIFT -> inAllValues(List.of(whole));
      case DRIVE_GAIN -> gains(drive, difference);
      case DRIVE_CHANGE -> gains(drive, whole);
      case SOURCE_GAIN -> sources(difference);
      case SOURCE_CHANGE -> sources(whole);
      case CHANNEL_GAIN -> gains(readings.probeOf, difference);
      case CHANNEL_CHANGE -> gains(readings.probeOf, whole);
      case ELECTRODE_GAIN ->
          byElectrode(
              (i, l) ->
                  readings.weight(i, l)
                      * (underDrives.get(drive[i], l) - (high[drive[i]] + low[drive[i]]) / 2));
      case COMMON_MODE ->
          byElectrode((i, l) -> readings.weight(i, l) * (high[drive[i]] - low[drive[i]]) / 2);
      case OFFSET -> {
        double size = MathArrays.safeNorm(difference) / Math.sqrt(difference.length);
        yield byElectrode((i, l) -> readings.weight(i, l) * size);
      }
      case CONTACT -> byElectrode(this::contact);
      case POSITION -> positions();
    };
  }

  private static Family inAllValues(List<double[]> patterns) {
    double[][] all = patterns.toArray(double[][]::new);
    return new Family(
        all.length,
        (i, first, row) -> {
          for (int k = 0; k < all.length; k++) {
            row.put(first + k, all[k][i]);
          }
        });
  }

  private static Family gains(int[] group, double[] values) {
    return new Family(
        Arrays.stream(group).max().orElseThrow() + 1,
        (i, first, row) -> row.put(first + group[i], values[i]));
  }

  /** An electrode's pattern reaches only the values that drive it or measure on it. */
  private Family byElectrode(Matrix.Entries pattern) {
    return new Family(
        readings.electrodes,
        (i, first, row) -> {
          for (int l : readings.involved[i]) {
            row.put(first + l, pattern.at(i, l));
          }
        });
  }

  private Family sources(double[] values) {
    return byElectrode(
        (i, l) -> Math.max(0, readings.current(i, l)) / totals[readings.driveOf[i]] * values[i]);
  }

  private Family positions() {
    int[][] neighbours = scene.domain.neighbours;
    int each = neighbours[0].length;
    return new Family(
        each * readings.electrodes,
        (i, first, row) -> {
          for (int l : readings.involved[i]) {
            for (int k = 0; k < each; k++) {
              row.put(first + l * each + k, moved(i, l, neighbours[l][k]));
            }
          }
        });
  }

  private double moved(int i, int electrode, int towards) {
    return readings.current(i, electrode)
            * (underProbes.get(readings.probeOf[i], towards)
                - underProbes.get(readings.probeOf[i], electrode))
        + readings.weight(i, electrode)
            * (underDrives.get(readings.driveOf[i], towards)
                - underDrives.get(readings.driveOf[i], electrode));
  }

  /** The shifts, over the electrodes' spacing, are waves of order 2 and 3 round the ring. */
  private List<double[]> outline() {
    int m = readings.electrodes;
    double[][] patterns = new double[4][readings.size];
    for (int i = 0; i < readings.size; i++) {
      for (int l : readings.involved[i]) {
        double along = (moved(i, l, (l + 1) % m) - moved(i, l, (l + m - 1) % m)) / 2;
        for (int wave = 0; wave < patterns.length; wave++) {
          int order = 2 + wave / 2;
          patterns[wave][i] += along * Math.cos(Math.PI * (2.0 * order * l / m + wave / 2.0));
        }
      }
    }
    return List.of(patterns);
  }

  private double contact(int i, int electrode) {
    return ohms * readings.weight(i, electrode) * readings.current(i, electrode);
  }

  private double[] allContacts() {
    double[] sums = new double[readings.size];
    for (int i = 0; i < sums.length; i++) {
      for (int l : readings.involved[i]) {
        sums[i] += contact(i, l);
      }
    }
    return sums;
  }

  private List<double[]> unevenBackground() {
    Domain domain = scene.domain;
    // A relative change of σ is one of κ times (1 − κ²) / 2.
    Matrix changes =
        Matrix.of(
            domain.background.rows(),
            domain.sites.size(),
            (bump, site) ->
                domain.background.get(bump, site)
                    * domain.sites.get(site).weight()
                    * (1 - Math.pow(scene.contrasts[domain.siteCells[site]], 2))
                    / 2);
    return Arrays.stream(changes.times(scene.atSites()).toArray()).map(readings::valuesOf).toList();
  }

  private double[] byDrive(Matrix.Entries term) {
    return IntStream.range(0, readings.drives.rows())
        .mapToDouble(
            d -> IntStream.range(0, readings.electrodes).mapToDouble(l -> term.at(d, l)).sum())
        .toArray();
  }
}
