package eit.lacuna.acquisition;

import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;

/** What one frame shows of the errors of its channels. */
public final class ChannelErrors {
  /** A voltage below this share of the median has the noise of one of that size. */
  static final double FAINTEST = 0.3;

  private ChannelErrors() {}

  /**
   * Each value less what the redundant ones make of it, scaled to its noise; empty if few are
   * redundant.
   */
  public static Optional<double[]> disagreements(Observation observed) {
    Protocol protocol = observed.protocol();
    int redundant = protocol.size() - protocol.equations().count();
    return redundant <= protocol.size() / 4
        ? Optional.empty()
        : Optional.of(
            MathArrays.scale(
                Math.sqrt(protocol.size() / (double) redundant), observed.disagreements()));
  }

  /** A weight for each voltage that makes its error a relative one. */
  public static double[] relativeWeights(double[] voltages) {
    double[] sizes = Arrays.stream(voltages).map(Math::abs).toArray();
    double floor = FAINTEST * new Median().evaluate(sizes);
    return Arrays.stream(sizes).map(size -> 1 / Math.hypot(size, floor)).toArray();
  }
}
