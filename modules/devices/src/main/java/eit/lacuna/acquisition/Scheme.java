package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.ReadingLimits.MOST_MIXED;
import static eit.lacuna.acquisition.ReadingLimits.MOST_SEARCHED;
import static eit.lacuna.acquisition.ReadingLimits.USUAL_ELECTRODES;
import static eit.lacuna.measurement.Layout.FEWEST_ELECTRODES;
import static eit.lacuna.measurement.Layout.MOST_ELECTRODES;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Drives on all pairs with one skip, and measurements on all pairs with another or on single
 * electrodes.
 *
 * @param measureSkip or {@link #POTENTIALS}
 * @param reach how many electrodes on either side of a driven one are not measured on either
 */
record Scheme(int driveSkip, int measureSkip, int reach) {
  /** As far as EIDORS's no_meas_current_next3 goes. */
  private static final int MOST_REACH = 3;

  static final int POTENTIALS = -1;
  static final Scheme ADJACENT = new Scheme(0, 0, 0);

  /**
   * The arrangements of this length that the user's settings allow, among the schemes that pass a
   * test.
   */
  static List<Arrangement> arrangements(
      int length, OptionalInt electrodes, DeviceSettings settings, Predicate<Scheme> wanted) {
    List<Arrangement> found = new ArrayList<>();
    for (int m :
        electrodes.isPresent()
            ? new int[] {electrodes.getAsInt()}
            : IntStream.rangeClosed(FEWEST_ELECTRODES, MOST_ELECTRODES).toArray()) {
      // A drive has from m − 4 to m values, and a frame has m drives or half as many values.
      boolean plain = 2 * length >= m * (m - 4);
      // Each step of reach takes up to eight more from a drive.
      boolean reduced =
          (electrodes.isPresent() || USUAL_ELECTRODES.contains(m))
              && m <= MOST_SEARCHED
              && length >= Layout.SHORTEST_FRAME
              && length < m * (m - 3)
              && length >= m * (m - 4 - 8 * MOST_REACH);
      if ((plain || reduced) && length <= m * m && 2 * length % m == 0) {
        allowed(m, settings)
            .flatMap(
                scheme ->
                    IntStream.rangeClosed(
                            plain ? 0 : 1, reduced && scheme.isSymmetric() ? MOST_REACH : 0)
                        .mapToObj(reach -> new Scheme(scheme.driveSkip, scheme.measureSkip, reach)))
            .filter(wanted)
            .forEach(scheme -> scheme.addArrangements(found, m, length, settings));
      }
    }
    return found;
  }

  boolean isSymmetric() {
    return driveSkip == measureSkip;
  }

  private static Stream<Scheme> allowed(int m, DeviceSettings settings) {
    int skips = m <= MOST_SEARCHED ? m / 2 : 1;
    boolean free = settings.driveSkip.isEmpty() && settings.measureSkip.isEmpty();
    return choices(settings.driveSkip, IntStream.range(0, skips))
        .flatMap(
            drive ->
                choices(settings.measureSkip, IntStream.range(POTENTIALS, skips))
                    .map(measure -> new Scheme(drive, measure, 0)))
        .filter(scheme -> Math.max(scheme.driveSkip, scheme.measureSkip) <= m - 2)
        .filter(
            scheme -> !free || m <= MOST_MIXED || scheme.isSymmetric() || scheme.measureSkip <= 0);
  }

  private static Stream<Integer> choices(OptionalInt given, IntStream otherwise) {
    return (given.isPresent() ? given.stream() : otherwise).boxed();
  }

  private void addArrangements(
      List<Arrangement> found, int m, int length, DeviceSettings settings) {
    List<ElectrodePattern> drives = ElectrodePattern.pairs(m, driveSkip);
    List<ElectrodePattern> measurements =
        measureSkip == POTENTIALS
            ? ElectrodePattern.potentials(m)
            : ElectrodePattern.pairs(m, measureSkip);
    int undriven =
        (int)
            measurements.stream()
                .filter(weights -> isMeasured(new Channel(drives.get(0), weights), m))
                .count();
    for (Layout layout : settings.layout.map(List::of).orElse(List.of(Layout.values()))) {
      int perDrive = layout == Layout.FULL || layout == Layout.FULL_ROTATED ? m : undriven;
      if (reach > 0) {
        if (perDrive < m && !layout.isHalf() && m * perDrive == length) {
          Protocol all = layout.protocol(m, drives, measurements);
          found.add(Arrangement.of(this, layout, all.where(channel -> isMeasured(channel, m)), m));
        }
      } else if (layout.isHalf()) {
        if (isSymmetric() && m * perDrive == 2 * length) {
          found.add(Arrangement.of(this, layout, layout.protocol(m, drives, measurements), 1));
        }
      } else if (m * perDrive == length) {
        found.add(Arrangement.of(this, layout, layout.protocol(m, drives, measurements), m));
      } else if (2 * (driveSkip + 1) == m && m * perDrive == 2 * length) {
        // The second half of the opposite drives only reverses the first, so devices may leave it
        // out.
        found.add(
            Arrangement.of(
                this, layout, layout.protocol(m, drives.subList(0, m / 2), measurements), m / 2));
      }
    }
  }

  private boolean isMeasured(Channel channel, int m) {
    IntBinaryOperator apart = (a, b) -> Math.min(Math.floorMod(a - b, m), Math.floorMod(b - a, m));
    return channel
        .currents()
        .electrodes()
        .allMatch(
            a -> channel.weights().electrodes().allMatch(b -> apart.applyAsInt(a, b) > reach));
  }

  /** The settings that select this scheme in a layout. */
  Notice settings(Layout layout) {
    boolean single = measureSkip == POTENTIALS;
    return isSymmetric()
        ? ReadingNotes.PROTOCOL_SETTINGS.of(driveSkip, "", "", "", layout)
        : ReadingNotes.PROTOCOL_SETTINGS.of(
            "", driveSkip, single ? "" : measureSkip, single ? " " : "", layout);
  }

  @Override
  public String toString() {
    return isSymmetric()
        ? "skip "
            + driveSkip
            + (reach == 0 ? "" : ", without " + reach + " neighbour(s) of each driven electrode")
        : "drive skip "
            + driveSkip
            + (measureSkip == POTENTIALS ? ", single-ended" : ", measure skip " + measureSkip);
  }
}
