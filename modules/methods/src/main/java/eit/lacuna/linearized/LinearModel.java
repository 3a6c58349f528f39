package eit.lacuna.linearized;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.Equations;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.methods.Problem;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The reduced system 𝕊κ = 𝕍 of section 2.2 for any protocol.
 *
 * <p>Driven channels are left out wherever the protocol allows, because they depend most on the
 * electrodes' size and contact, which a model seldom knows.
 */
final class LinearModel {
  /** The dual problem has about m²/2 unknowns. */
  static final int MOST_ELECTRODES = 128;

  final Sensitivity sensitivity;
  final CellSet pixels;
  final Equations equations;
  private final boolean keepsDriven;
  private final Protocol used;

  LinearModel(Problem problem) {
    Protocol protocol = problem.protocol();
    if (protocol.size() == 0) {
      throw new BadInputException(
          "the linearised model", "it needs some measured entries", "Check the data.");
    }
    this.sensitivity = problem.sensitivity();
    this.pixels = problem.pixels();
    this.keepsDriven = protocol.isMostlyDriven();
    this.used =
        used(protocol.observe(MeasurementMatrix.of(protocol.electrodes(), (j, k) -> 0))).protocol();
    this.equations = used.equations();
  }

  /**
   * The covariance that some variances of the channels give the equations, for which the same
   * variance on all is a multiple of the identity; empty if all are 0.
   */
  Optional<Matrix> covariance(ToDoubleFunction<Channel> variance) {
    List<Channel> channels = used.channels();
    double[] variances = channels.stream().mapToDouble(variance).toArray();
    if (Arrays.stream(variances).noneMatch(each -> each > 0)) {
      return Optional.empty();
    }
    List<double[]> responses =
        IntStream.range(0, variances.length).mapToObj(this::response).toList();
    double[][] rows =
        IntStream.range(0, variances.length)
            .filter(i -> variances[i] > 0)
            .mapToObj(i -> MathArrays.scale(Math.sqrt(variances[i]), responses.get(i)))
            .toArray(double[][]::new);
    double usual = responses.stream().mapToDouble(StatUtils::sumSq).sum() / equations.count();
    return Optional.of(Matrix.of(rows).gram().times(1 / usual));
  }

  /** The share of a value's noise that is left once redundant ones are merged. */
  double merging() {
    return equations.count() / (double) used.size();
  }

  private double[] response(int channel) {
    double[] unit = new double[used.size()];
    unit[channel] = 1;
    return equations.rightSide(Observation.of(used, unit));
  }

  /** 𝕍. */
  double[] rightSide(Observation observed) {
    return equations.rightSide(used(observed));
  }

  /**
   * Some pixels' columns of 𝕊 as rows, each over the root of its norm, which goes into {@code
   * weights}.
   */
  Matrix weightedColumns(int[] cells, int from, int to, double[] weights) {
    double[][] columns = new double[to - from][];
    Parallel.forRanges(
        columns.length,
        256,
        (first, end) -> {
          for (int i = first; i < end; i++) {
            double[] column = equations.apply(sensitivity.pixel(cells[from + i]));
            double norm = MathArrays.safeNorm(column);
            double weight = norm == 0 ? 1 : norm;
            MathArrays.scaleInPlace(1 / Math.sqrt(weight), column);
            weights[from + i] = weight;
            columns[i] = column;
          }
        });
    return Matrix.of(columns);
  }

  private Observation used(Observation observed) {
    return keepsDriven ? observed : observed.withoutDriven();
  }
}
