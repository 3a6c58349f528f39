package eit.lacuna.measurement;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a device measures: a list of {@link Channel}s, each a linear functional of the {@link
 * MeasurementMatrix}.
 *
 * <p>Adjacent, skip, opposite and trigonometric patterns are protocols, and so is any of them
 * without its driven channels, its dead electrodes or its empty cells.
 */
public final class Protocol {
  private static final int SELECTIONS_KEPT = 8;

  private final int electrodes;
  private final List<Channel> channels;
  private final BitSet driven = new BitSet();
  private final int hash;
  private final boolean mostlyDriven;
  private final Optional<AdjacentChannels> adjacent;
  private final Map<BitSet, Selection> selections = new ConcurrentHashMap<>();
  private @Nullable LeastSquares leastSquares;

  /**
   * These channels, in this order, on so many electrodes.
   *
   * @throws IllegalArgumentException if currents do not sum to zero, or an electrode does not exist
   */
  public Protocol(int electrodes, List<Channel> channels) {
    this.electrodes = electrodes;
    this.channels = List.copyOf(channels);
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = this.channels.get(i);
      if (!channel.currents().sumsToZero()
          || Math.max(channel.currents().last(), channel.weights().last()) >= electrodes) {
        throw new IllegalArgumentException(
            channel + " does not fit " + electrodes + " electrodes whose currents sum to zero");
      }
      driven.set(i, channel.isDriven());
    }
    this.hash = this.channels.hashCode();
    this.mostlyDriven =
        this.channels.stream().mapToInt(channel -> channel.currents().size()).average().orElse(0)
            > Math.max(2, electrodes / 4.0);
    this.adjacent = AdjacentChannels.of(electrodes, this.channels);
  }

  /** Every measurement under every drive, drive by drive. */
  public static Protocol of(
      int electrodes, List<ElectrodePattern> drives, List<ElectrodePattern> measurements) {
    return Layout.FULL.protocol(electrodes, drives, measurements);
  }

  /** The known entries of the adjacent matrix, drive by drive. */
  public static Protocol of(KnownEntries known) {
    int m = known.electrodes();
    List<ElectrodePattern> pairs = ElectrodePattern.pairs(m, 0);
    return new Protocol(
        m,
        IntStream.range(0, m * m)
            .filter(at -> known.has(at % m, at / m))
            .mapToObj(at -> new Channel(pairs.get(at / m), pairs.get(at % m)))
            .toList());
  }

  /** The paper's protocol: adjacent pairs, without the driven channels. */
  public static Protocol adjacent(int electrodes) {
    return of(KnownEntries.allButDriven(electrodes));
  }

  /** Drives and measurements on pairs that skip so many electrodes, driven channels included. */
  public static Protocol skip(int electrodes, int driveSkip, int measureSkip) {
    return of(
        electrodes,
        ElectrodePattern.pairs(electrodes, driveSkip),
        ElectrodePattern.pairs(electrodes, measureSkip));
  }

  /** The number of electrodes, m. */
  public int electrodes() {
    return electrodes;
  }

  /** The channels, in the order of their values. */
  public List<Channel> channels() {
    return channels;
  }

  /** The number of channels. */
  public int size() {
    return channels.size();
  }

  /** Whether a channel measures on an electrode that carries current. */
  public boolean isDriven(int channel) {
    return driven.get(channel);
  }

  /** Whether any channel does. */
  public boolean hasDriven() {
    return !driven.isEmpty();
  }

  /**
   * Whether the drives use so many electrodes that the driven channels are needed, as trigonometric
   * ones do.
   */
  public boolean isMostlyDriven() {
    return mostlyDriven;
  }

  /**
   * Whether the channels are entries of the adjacent matrix, each at most once and at one current.
   */
  public boolean isAdjacent() {
    return adjacent.isPresent();
  }

  /** Whether this is the paper's case: adjacent, with no driven channel. */
  public boolean isAdjacentAndUndriven() {
    return isAdjacent() && driven.isEmpty();
  }

  /** The channels that are not driven. */
  public Protocol withoutDriven() {
    return driven.isEmpty() ? this : where(channel -> !channel.isDriven());
  }

  /** The channels that pass a test. */
  public Protocol where(Predicate<Channel> test) {
    return new Protocol(electrodes, channels.stream().filter(test).toList());
  }

  /**
   * What a device would measure of a matrix with zero row and column sums; potentials are against
   * electrode 0.
   */
  public double[] valuesOf(MeasurementMatrix matrix) {
    if (matrix.electrodes() != electrodes) {
      throw new IllegalArgumentException(
          "the protocol is for "
              + electrodes
              + " electrodes, the matrix for "
              + matrix.electrodes());
    }
    if (adjacent.isPresent()) {
      return adjacent.get().valuesOf(matrix);
    }
    // A pair of any two electrodes is the sum of the adjacent pairs between them.
    double[][] sums = new double[electrodes][electrodes];
    for (int a = 1; a < electrodes; a++) {
      double row = 0;
      for (int b = 1; b < electrodes; b++) {
        row += matrix.get(a - 1, b - 1);
        sums[a][b] = sums[a - 1][b] + row;
      }
    }
    return channels.stream()
        .mapToDouble(channel -> channel.weights().product(sums, channel.currents()))
        .toArray();
  }

  /** The observation of a matrix under this protocol. */
  public Observation observe(MeasurementMatrix matrix) {
    return Observation.of(this, valuesOf(matrix));
  }

  /**
   * Values under another protocol, in this one's order and amplitudes; NaN for a channel that it
   * lacks.
   */
  public UnaryOperator<double[]> takingFrom(Protocol other) {
    if (equals(other)) {
      return double[]::clone;
    }
    Map<Channel, Integer> index = new HashMap<>();
    IntStream.range(0, other.size())
        .forEach(i -> index.putIfAbsent(other.channels.get(i).direction(), i));
    int[] source =
        channels.stream()
            .mapToInt(channel -> index.getOrDefault(channel.direction(), -1))
            .toArray();
    return values ->
        IntStream.range(0, source.length)
            .mapToDouble(
                i ->
                    source[i] < 0
                        ? Double.NaN
                        : values[source[i]]
                            * (channels.get(i).amplitude()
                                / other.channels.get(source[i]).amplitude()))
            .toArray();
  }

  /**
   * Whether some turn or reflection of a ring of electrodes leaves every channel as it is, up to
   * reciprocity. In a round body such a protocol cannot tell a change from its image under that
   * symmetry.
   */
  public boolean hasBlindSymmetry() {
    int m = electrodes;
    Stream<IntUnaryOperator> turns = IntStream.range(1, m).mapToObj(s -> l -> (l + s) % m);
    Stream<IntUnaryOperator> reflections =
        IntStream.range(0, m).mapToObj(s -> l -> (s + m - l) % m);
    return !channels.isEmpty()
        && Stream.concat(turns, reflections)
            .anyMatch(
                move -> channels.stream().allMatch(channel -> channel.isUnchangedBy(move, m)));
  }

  /** The entries of the adjacent matrix, driven ones apart, that the channels determine. */
  public KnownEntries knownEntries() {
    return adjacent.map(AdjacentChannels::known).orElseGet(() -> leastSquares().determined());
  }

  /** The channels reduced to independent equations. */
  public Equations equations() {
    return isAdjacentAndUndriven() ? new ReciprocalPairs(knownEntries()) : leastSquares();
  }

  /**
   * The least-squares problem of these channels, which is set up at the first call.
   *
   * @throws eit.lacuna.support.BadInputException for more than {@link LeastSquares#MOST_ELECTRODES}
   *     electrodes
   */
  public synchronized LeastSquares leastSquares() {
    if (leastSquares == null) {
      leastSquares =
          new LeastSquares(observe(MeasurementMatrix.of(electrodes, (j, k) -> 0)).protocol());
    }
    return leastSquares;
  }

  Optional<AdjacentChannels> adjacentChannels() {
    return adjacent;
  }

  /**
   * Frames with the same gaps share one selection, and so all that is prepared for its protocol.
   */
  Selection select(BitSet present) {
    if (selections.size() > SELECTIONS_KEPT) {
      selections.clear();
    }
    return selections.computeIfAbsent(present, chosen -> new Selection(this, chosen));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Protocol that
            && hash == that.hash
            && electrodes == that.electrodes
            && channels.equals(that.channels));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return size() + " channels on " + electrodes + " electrodes";
  }
}
