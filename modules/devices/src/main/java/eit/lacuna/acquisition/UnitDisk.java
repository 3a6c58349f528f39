package eit.lacuna.acquisition;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.simulation.Disk;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** U for the homogeneous unit disk with small electrodes, from its Green's function. */
final class UnitDisk {
  private UnitDisk() {}

  static MeasurementMatrix measurements(int m) {
    // A small electrode has the potential of a point at a quarter of its width.
    double own = Disk.with(m).width() / 4;
    IntToDoubleFunction green =
        gap -> -Math.log(Math.max(own, Math.abs(2 * Math.sin(Math.PI * gap / m)))) / Math.PI;
    double[] byGap = new double[m];
    Arrays.setAll(
        byGap,
        gap ->
            2 * green.applyAsDouble(gap)
                - green.applyAsDouble(gap - 1)
                - green.applyAsDouble(gap + 1));
    return MeasurementMatrix.of(m, (j, k) -> byGap[Math.abs(j - k)]);
  }
}
