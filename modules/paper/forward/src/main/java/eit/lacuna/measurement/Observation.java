package eit.lacuna.measurement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import org.apache.commons.math3.util.MathArrays;

/** A {@link Protocol} with a value for each of its channels. */
public final class Observation {
  private final Protocol protocol;
  private final double[] values;

  private Observation(Protocol protocol, double[] values) {
    this.protocol = protocol;
    this.values = values;
  }

  /**
   * What these values say of the matrix.
   *
   * <p>Channels whose value is not finite are left out, and the potentials under each drive become
   * differences, in which their unknown ground cancels. So {@link #protocol} can differ from the
   * one given.
   */
  public static Observation of(Protocol protocol, double[] values) {
    if (values.length != protocol.size()) {
      throw new IllegalArgumentException(values.length + " values do not fit " + protocol);
    }
    var present = new BitSet(values.length);
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        present.set(i);
      }
    }
    Selection selection = protocol.select(present);
    return new Observation(selection.protocol, selection.valuesFrom(values));
  }

  /** The channels that have values. */
  public Protocol protocol() {
    return protocol;
  }

  /** A copy of the values, in the order of the channels. */
  public double[] values() {
    return values.clone();
  }

  /** The root of the sum of the squared values. */
  public double norm() {
    return Math.sqrt(Arrays.stream(values).map(x -> x * x).sum());
  }

  /** The root mean square of the values, for unit current. */
  public double typicalSize() {
    double[] amplitudes = protocol.channels().stream().mapToDouble(Channel::amplitude).toArray();
    return norm() / MathArrays.safeNorm(amplitudes);
  }

  /** The values that are not measured on electrodes that carry current. */
  public Observation withoutDriven() {
    double[] kept = new double[values.length];
    Arrays.setAll(kept, i -> protocol.isDriven(i) ? Double.NaN : values[i]);
    return of(protocol, kept);
  }

  /**
   * The values of an adjacent protocol in their places, for unit current; NaN elsewhere.
   *
   * @throws IllegalStateException for any other protocol
   */
  public MeasurementMatrix entries() {
    return new MeasurementMatrix(
        protocol
            .adjacentChannels()
            .orElseThrow(() -> new IllegalStateException("the protocol is not adjacent"))
            .entriesOf(values));
  }

  /** The entries of the adjacent matrix, driven ones apart, that the values determine. */
  public IncompleteMatrix knownEntries() {
    return (protocol.isAdjacent() ? entries() : protocol.leastSquares().solution(this))
        .keeping(protocol.knownEntries());
  }

  /** The same with any driven ones that they determine; NaN elsewhere. */
  public MeasurementMatrix determinedEntries() {
    if (protocol.isAdjacent()) {
      return entries();
    }
    return protocol.leastSquares().freeDirections().isEmpty()
        ? protocol.leastSquares().solution(this)
        : MeasurementMatrix.of(protocol.electrodes(), knownEntries()::get);
  }

  /** Each value less what the best fit of all makes of it; 0 unless some are redundant. */
  public double[] disagreements() {
    MeasurementMatrix fit =
        protocol.isAdjacentAndUndriven()
            ? knownEntries().zeroFilled()
            : protocol.leastSquares().solution(this);
    return MathArrays.ebeSubtract(values, protocol.valuesOf(fit));
  }

  /**
   * The relative noise that shows where values are redundant; empty if none is, or all are 0.
   *
   * <p>For an adjacent protocol this is {@link IncompleteMatrix#reciprocityError}. For others it is
   * the same quantity, taken from the least-squares residual, so it covers superposition too.
   */
  public OptionalDouble reciprocityError() {
    return protocol.isAdjacent()
        ? knownEntries().reciprocityError()
        : protocol.leastSquares().inconsistency(this);
  }
}
