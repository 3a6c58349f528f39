package eit.lacuna.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Stepwise selection of a frame's faults: set aside what departs most, then take back what proves
 * sound.
 */
final class Search {
  /**
   * How many times the usual squared departure per value marks a fault. That of a single channel
   * scatters far more than the mean of an electrode's.
   */
  record Limits(double electrode, double channel) {
    static final Limits USUAL = new Limits(10, 25);
  }

  /** Faults raise every electrode's departure, so the first steps discount no more than this. */
  private static final double MOST_DISCOUNT = 4;

  /** One fault raises the median departure to about a quarter of its own. */
  private static final double STANDS_OUT = 2;

  /** A channel that makes up this much of its electrode's departure is tried by itself. */
  private static final double DOMINANT = 0.2;

  private static final int MOST_SINGLES = 16;

  /** An electrode that still departs without so many of its channels is tried as a whole. */
  private static final int MOST_ON_ONE = 3;

  /** In −2 log likelihood: faults are rare. */
  private static final double PENALTY = 20;

  /**
   * Which electrode to set aside next. Among several faults a sound electrode may depart most,
   * through the channels that it shares with them. Only a failing one has no channel in order,
   * which a mean of logarithms shows.
   */
  private enum Order {
    BY_DEPARTURE,
    BY_CHANNELS,
    BY_DISTANCE_FROM_THE_LEVEL
  }

  private final Wiring wiring;
  private final Hypothesis.View start;
  private final Limits limits;
  private final Faults known;
  private final Map<Faults, Hypothesis.View> seen = new HashMap<>();

  /** The departure of each single channel when it was set aside. */
  private final Map<Integer, Double> singles = new HashMap<>();

  private boolean exhausted;
  Hypothesis.View view;

  private Search(Hypothesis.View start, Limits limits, int most, Order order) {
    this.start = start;
    this.limits = limits;
    wiring = start.wiring();
    known = start.faults;
    view = start;
    seen.put(known, start);
    Set<Faults> reached = new HashSet<>();
    while (reached.add(view.faults) && reached.size() <= 3) {
      boolean moved = true;
      while (moved) {
        moved = addOne(most, order);
      }
      do {
        moved = takeBackOne();
      } while (moved);
    }
    double least = limits.channel() * view.scale();
    singles.values().removeIf(departure -> departure < least);
    view = viewWithout(view.faults.electrodes());
  }

  /**
   * Searches, in other orders too if one runs out of electrodes.
   *
   * @param start the frame with the known faults set aside
   * @param most the number of further electrodes that may be
   */
  static Search from(Hypothesis.View start, Limits limits, int most) {
    var best = new Search(start, limits, most, Order.BY_DEPARTURE);
    for (Order order : List.of(Order.BY_CHANNELS, Order.BY_DISTANCE_FROM_THE_LEVEL)) {
      if (best.exhausted && most >= start.wiring().electrodes) {
        var rival = new Search(start, limits, most, order);
        best = cost(rival.view) < cost(best.view) ? rival : best;
      }
    }

    return best;
  }

  static double cost(Hypothesis.View view) {
    return view.cost()
        + PENALTY * (view.faults.electrodes().cardinality() + view.faults.singles().cardinality());
  }

  /** As {@link Detector.Verdict#evidence}, but for the known faults. */
  double[] evidence() {
    double scale = view.scale();
    double[] evidence = new double[wiring.electrodes + wiring.size];
    for (int e = 0; e < wiring.electrodes; e++) {
      evidence[e] = known.electrodes().get(e) ? 0 : departure(e) / (limits.electrode() * scale);
    }
    double[] channels = view.channels();
    singles.forEach((c, departure) -> channels[c] = departure);
    for (int c = 0; c < channels.length; c++) {
      evidence[wiring.electrodes + c] = channels[c] / (limits.channel() * scale);
    }
    return evidence;
  }

  private boolean addOne(int most, Order order) {
    double[] electrodes = view.electrodes();
    double[] channels = view.channels();
    int worst = largest(electrodes);
    int channel = largest(channels);
    exhausted = false;
    boolean departs =
        electrodes[worst]
            > Math.max(
                limits.electrode(),
                Math.min(STANDS_OUT * view.scale(), limits.electrode() * MOST_DISCOUNT));
    boolean crowded =
        Arrays.stream(wiring.channelsOf(worst, wiring.unjudged))
                .filter(singles::containsKey)
                .count()
            >= MOST_ON_ONE;
    if (channels[channel] > limits.channel() * Math.min(view.scale(), MOST_DISCOUNT)
        && channels[channel] > DOMINANT * electrodes[worst] * view.tested(worst)
        && !(departs && crowded)
        && singles.size() < MOST_SINGLES
        && singles.putIfAbsent(channel, channels[channel]) == null) {
      view = viewWithout(view.faults.electrodes());
      return true;
    }
    if (!departs) {
      return false;
    }
    int next =
        switch (order) {
          case BY_DEPARTURE -> worst;
          case BY_CHANNELS -> byLogarithms(c -> channels[c]);
          case BY_DISTANCE_FROM_THE_LEVEL -> byLogarithms(c -> Math.abs(view.fit.values[c]));
        };
    BitSet more = Sets.union(view.faults.electrodes(), Sets.of(IntStream.of(next)));
    exhausted =
        more.equals(view.faults.electrodes())
            || more.cardinality() - known.electrodes().cardinality() > most
            || !wiring.bears(new Faults(more, known.singles()));
    if (!exhausted) {
      singles.clear();
      view = viewWithout(more);
    }
    return !exhausted;
  }

  private int byLogarithms(IntToDoubleFunction size) {
    BitSet aside = Sets.union(wiring.unjudged, wiring.spoilt(view.faults));
    double[] means = new double[wiring.electrodes];
    Arrays.setAll(
        means,
        e ->
            Arrays.stream(wiring.channelsOf(e, aside))
                .mapToDouble(c -> Math.log(size.applyAsDouble(c)))
                .average()
                .orElse(Double.NaN));
    return largest(means);
  }

  private boolean takeBackOne() {
    Optional<Integer> soundest =
        Sets.minus(view.faults.electrodes(), known.electrodes()).stream()
            .boxed()
            .min(Comparator.comparingDouble(this::departure))
            .filter(e -> departure(e) < limits.electrode() * view.scale());
    soundest.ifPresent(e -> view = viewWithout(Sets.toggled(view.faults.electrodes(), e)));
    return soundest.isPresent();
  }

  /** An electrode's departure while all other faults are set aside. */
  private double departure(int electrode) {
    BitSet failing = view.faults.electrodes();
    double value =
        (failing.get(electrode) ? viewWithout(Sets.toggled(failing, electrode)) : view)
            .electrodes()[electrode];
    return Double.isNaN(value) ? 0 : value;
  }

  private Hypothesis.View viewWithout(BitSet electrodes) {
    BitSet channels =
        Sets.union(known.singles(), Sets.of(singles.keySet().stream().mapToInt(c -> c)));
    return seen.computeIfAbsent(new Faults(electrodes, channels), start::instead);
  }

  private static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] || Double.isNaN(values[best]) ? i : best;
    }
    return best;
  }
}
