package eit.lacuna.completion;

import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.LeastSquares;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.ThinQr;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Among the matrices that fit any protocol's values best, the one that is smallest after whitening.
 */
final class SmoothestFit {
  private final LeastSquares problem;
  private final UnaryOperator<Matrix> whiten;
  private final int m;

  /**
   * The whitened entries, as row times m plus column; the most heavily weighted first, as QR needs
   * them.
   */
  private final int[] entries;

  private final Optional<ThinQr> system;

  /**
   * Minimises ‖W V Wᵀ‖ if it is two-sided, and else ‖W V‖; the paper's protocol has quicker ways.
   */
  static Function<Observation, MeasurementMatrix> prepare(
      BoundSensitivity bound, Protocol protocol, boolean twoSided) {
    if (!protocol.isAdjacentAndUndriven()) {
      return new SmoothestFit(bound, protocol, twoSided)::complete;
    }
    Interpolator quick =
        twoSided
            ? new TwoSidedInterpolation(bound, protocol.knownEntries())
            : GeometricInterpolation.prepare(bound, protocol.knownEntries());
    return observed -> quick.complete(observed.knownEntries());
  }

  private SmoothestFit(BoundSensitivity bound, Protocol protocol, boolean twoSided) {
    m = protocol.electrodes();

    problem = protocol.leastSquares();
    Matrix w = bound.whitening();
    whiten = twoSided ? v -> w.times(v).times(w.transpose()) : w::times;
    double[] weight = IntStream.range(0, m - 1).mapToDouble(i -> w.dotRow(i, w.row(i))).toArray();
    entries =
        IntStream.range(0, (m - 1) * m)
            .filter(at -> !twoSided || at % m < m - 1)
            .boxed()
            .sorted(
                Comparator.comparingDouble(at -> -weight[at / m] * (twoSided ? weight[at % m] : 1)))
            .mapToInt(Integer::intValue)
            .toArray();
    double[][] free =
        problem.freeDirections().stream().map(this::whitened).toArray(double[][]::new);
    system =
        free.length == 0 ? Optional.empty() : Optional.of(ThinQr.of(Matrix.of(free).transpose()));
  }

  private MeasurementMatrix complete(Observation observed) {
    Matrix fit = problem.solution(observed).values();
    double[] steps = system.isPresent() ? system.get().solve(whitened(fit)) : new double[0];
    for (int f = 0; f < steps.length; f++) {
      fit = fit.minus(problem.freeDirections().get(f).times(steps[f]));
    }
    return new MeasurementMatrix(fit);
  }

  private double[] whitened(Matrix v) {
    Matrix all = whiten.apply(v);
    return Arrays.stream(entries).mapToDouble(at -> all.get(at / m, at % m)).toArray();
  }
}
