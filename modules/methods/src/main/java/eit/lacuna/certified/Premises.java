package eit.lacuna.certified;

import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.methods.Problem;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * All that a proof starts from, in the symbols of docs/certificates.md.
 *
 * <p>W is V for a resistive inclusion and −V for a conductive one, so that it is positive
 * semidefinite. M takes W to the values of the channels.
 */
public final class Premises {
  private final Sensitivity sensitivity;
  private final CellSet bound;
  private final Observation observed;
  private final Assumptions assumed;

  /** The forward problem before the change. */
  final ForwardModel model;

  /** A row for each channel, which measures weightsᵀ W currents. */
  final Matrix weights;

  final Matrix currents;

  /** y, which is M W but for the noise. */
  final double[] values;

  /** ε, which bounds ‖y − M W‖ whether the noise is a share of ‖y‖ or of ‖M W‖. */
  final double noise;

  /** No entry of M is larger. */
  final double amplitude;

  /** Takes the parts as they are; the observation is for the model's electrodes. */
  public Premises(
      Sensitivity sensitivity, CellSet bound, Observation observed, Assumptions assumed) {
    this(sensitivity.reference().solve(), sensitivity, bound, observed, assumed);
  }

  /** The same if the sensitivity's forward problem is at hand. */
  public Premises(
      ForwardModel model,
      Sensitivity sensitivity,
      CellSet bound,
      Observation observed,
      Assumptions assumed) {
    this.model = model;
    this.sensitivity = sensitivity;
    this.bound = bound;
    this.observed = observed;
    this.assumed = assumed;
    weights = onAdjacentPairs(Channel::weights);
    currents = onAdjacentPairs(Channel::currents);

    values = Arrays.stream(observed.values()).map(value -> sign() * value).toArray();
    noise = assumed.noise() / (1 - assumed.noise()) * observed.norm();
    amplitude = largest(weights) * largest(currents);
  }

  /** On a problem's model and bound; an empty bound, or too many electrodes, is bad input. */
  public static Premises of(Problem problem, Observation observed, Assumptions assumed) {
    int m = problem.under(observed.protocol()).sensitivity().electrodes();
    if (m > Search.MOST_ELECTRODES) {
      throw new BadInputException(
          "the certified test",
          m + " electrodes are over its limit of " + Search.MOST_ELECTRODES,
          "Use fewer electrodes.");
    }
    problem.bound(); // Refuses an empty one.
    return new Premises(problem.sensitivity(), problem.boundCells(), observed, assumed);
  }

  /** The model before the change, solved. */
  public Sensitivity sensitivity() {
    return sensitivity;
  }

  /** The cells of B. */
  public CellSet bound() {
    return bound;
  }

  /** The measured values of V. */
  public Observation observed() {
    return observed;
  }

  /** What the user takes for granted. */
  public Assumptions assumed() {
    return assumed;
  }

  /** The skip that the drives or the measurements all have, if they are such pairs. */
  public OptionalInt skip(Function<Channel, ElectrodePattern> part) {
    int[] skips =
        observed.protocol().channels().stream().map(part).mapToInt(this::skip).distinct().toArray();
    return skips.length == 1 && skips[0] >= 0 ? OptionalInt.of(skips[0]) : OptionalInt.empty();
  }

  private int skip(ElectrodePattern pattern) {
    int[] own = pattern.electrodes().toArray();
    int gap = own.length == 2 ? own[1] - own[0] : 0;
    return Math.min(gap, sensitivity.electrodes() - gap) - 1;
  }

  /** W over V. */
  int sign() {
    return assumed.isConductive() ? -1 : 1;
  }

  /** The certificates of the entries that channels measure, which need no search: P = N = R = 0. */
  List<Certificate> measuredEntries() {
    int m = sensitivity.electrodes();
    Map<List<Integer>, Map<Integer, Double>> amplitudes = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      Channel channel = observed.protocol().channels().get(i);
      int j = adjacentPair(channel.weights());
      int k = adjacentPair(channel.currents());
      if (j >= 0 && k >= 0) {
        amplitudes
            .computeIfAbsent(List.of(Math.min(j, k), Math.max(j, k)), unused -> new HashMap<>())
            .put(i, channel.weights().at(j) * channel.currents().at(k));
      }
    }
    Matrix none = Matrix.of(0, m, (j, k) -> 0);
    List<Certificate> all = new ArrayList<>();
    amplitudes.forEach(
        (entry, own) -> {
          double sum = own.values().stream().mapToDouble(a -> a * a).sum();
          Matrix c =
              Matrix.byRows(
                  1, values.length, (unused, row) -> own.forEach((i, a) -> row[i] = a / sum));
          for (int side : List.of(1, -1)) {
            var goal = new Certificate.Goal(side, entry.get(0), entry.get(1));
            all.add(new Certificate(goal, Double.NaN, c.times(side), none, none, none));
          }
        });
    return all;
  }

  /** The j for which a pattern is on the electrodes j and j + 1 alone, or −1. */
  private int adjacentPair(ElectrodePattern pattern) {
    int[] own = pattern.electrodes().toArray();
    return skip(pattern) != 0 ? -1 : own[1] - own[0] == 1 ? own[0] : own[1];
  }

  /** Mᵀc: a symmetric matrix whose inner product with any W is c · M W. */
  Matrix adjoint(double[] c) {
    int m = sensitivity.electrodes();
    double[][] sum = new double[m][m];
    for (int i = 0; i < c.length; i++) {
      for (int j = 0; j < m && c[i] != 0; j++) {
        double factor = c[i] * weights.get(i, j);
        for (int k = 0; k < m && factor != 0; k++) {
          sum[j][k] += factor * currents.get(i, k);
        }
      }
    }
    return Matrix.of(sum).symmetricPart();
  }

  /** A pattern p is Σ_j (p_0 + … + p_j) times the adjacent pair j. */
  private Matrix onAdjacentPairs(Function<Channel, ElectrodePattern> part) {
    List<Channel> channels = observed.protocol().channels();
    return Matrix.byRows(
        channels.size(),
        sensitivity.electrodes(),
        (i, row) -> {
          ElectrodePattern pattern = part.apply(channels.get(i));
          double sum = 0;
          for (int j = 0; j < sensitivity.electrodes() - 1; j++) {
            sum += pattern.at(j);
            row[j] = sum;
          }
        });
  }

  private static double largest(Matrix a) {
    return Arrays.stream(a.toArray())
        .flatMapToDouble(Arrays::stream)
        .map(Math::abs)
        .max()
        .orElse(0);
  }
}
