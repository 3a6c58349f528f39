package eit.lacuna.experiments.claims;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.forward.VectorField;
import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.LiteralInterpolation;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.LiteralBeta;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.sensitivity.SourceOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** A small model with a rough conductivity, on which each side of an identity has its own route. */
final class RoughModel {
  private static final double CONTRAST = 2;
  private static final double DELTA = 1e-3;

  private final Mesh mesh;

  private final ForwardModel reference;
  private final Sensitivity sensitivity;
  private final CellSet bound;
  private final SourceOperator operator;
  private final Matrix explicitOperator;
  private final double[] rough;

  RoughModel(Mesh mesh, long seed) {
    RandomGenerator random = new Well19937c(seed);
    this.mesh = mesh;

    this.reference = ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT);
    this.sensitivity = Sensitivity.of(reference);
    int[] inner = Region.ball(0.6).cells(mesh).stream().toArray();
    this.bound =
        CellSet.of(IntStream.generate(() -> inner[random.nextInt(inner.length)]).limit(30));
    this.operator = new SourceOperator(reference, unused -> bound);
    this.explicitOperator = operator.matrix();
    this.rough =
        DoubleStream.generate(() -> 0.5 + 1.5 * random.nextDouble())
            .limit(mesh.cellCount())
            .toArray();
  }

  double asymmetry() {
    Matrix u = measure(cell -> rough[cell]);
    return u.transpose().relativeDistanceTo(u);
  }

  double columnSums() {
    Matrix u = measure(cell -> rough[cell]);
    return Matrix.of(1, u.rows(), (i, j) -> 1).times(u).frobeniusNorm() / u.frobeniusNorm();
  }

  double energyResidual() {
    var model = ForwardModel.of(Conductivity.of(mesh, cell -> rough[cell]), ElectrodeModel.SHUNT);
    return Sensitivity.of(model)
        .derivative(cell -> -rough[cell])
        .relativeDistanceTo(model.measurements().values());
  }

  double remainderOrder() {
    Matrix slope = sensitivity.derivative(cell -> rough[cell] - 1);
    DoubleUnaryOperator remainder =
        t -> difference(cell -> 1 + t * (rough[cell] - 1)).minus(slope.times(t)).frobeniusNorm();
    return Math.log10(remainder.applyAsDouble(1e-2) / remainder.applyAsDouble(1e-3));
  }

  double inequalityViolation() {
    Matrix v = difference(cell -> rough[cell]);
    return Math.max(
        violation(sensitivity.derivative(cell -> (rough[cell] - 1) / rough[cell]).minus(v), v),
        violation(v.minus(sensitivity.derivative(cell -> rough[cell] - 1)), v));
  }

  double pixelwiseViolation() {
    Matrix lower = inclusion(1 / CONTRAST);
    Matrix higher = inclusion(CONTRAST);
    return bound.stream()
        .mapToObj(pixel -> sensitivity.pixel(pixel).times(1 - 1 / CONTRAST))
        .mapToDouble(
            s -> Math.max(violation(lower.plus(s), lower), violation(s.minus(higher), higher)))
        .max()
        .orElseThrow();
  }

  double definitenessViolation() {
    Matrix lower = inclusion(1 / CONTRAST);
    Matrix higher = inclusion(CONTRAST);
    return Math.max(violation(lower, lower), violation(higher.times(-1), higher));
  }

  /** The smallest β inside the inclusion, over the bound that the inequality gives. */
  double betaOverBound(double delta) {
    var v = new Noise(delta, 1).addTo(new MeasurementMatrix(inclusion(CONTRAST)));
    PixelImage beta = new MonotonicityIndicator(sensitivity, bound).beta(v, delta);
    return bound.stream().mapToDouble(beta::at).min().orElseThrow() / (1 - 1 / CONTRAST);
  }

  double betaFormulaResidual() {
    Matrix v = inclusion(CONTRAST);
    PixelImage fast =
        new MonotonicityIndicator(sensitivity, bound).beta(new MeasurementMatrix(v), DELTA);
    var literal = new LiteralBeta(v, DELTA);
    return bound.stream()
        .mapToDouble(
            pixel -> {
              double defined = literal.byBisection(sensitivity.pixel(pixel));
              return Math.max(
                      Math.abs(literal.byEigenvalue(sensitivity.pixel(pixel)) - defined),
                      Math.abs(fast.at(pixel) - defined))
                  / defined;
            })
        .max()
        .orElseThrow();
  }

  double adjointResidual() {
    VectorField source =
        cell -> new Point(rough[cell], Math.sin(cell), mesh.dimension() == 3 ? Math.cos(cell) : 0);
    Matrix units = Matrix.identity(sensitivity.electrodes());
    return Matrix.of(
            1,
            units.rows(),
            (i, j) -> operator.innerProduct(source, operator.adjoint(units.row(j))))
        .relativeDistanceTo(Matrix.of(new double[][] {operator.apply(source)}));
  }

  double factorisationResidual() {
    return explicitOperator.transpose().gram().times(-1).relativeDistanceTo(sensitivity.sum(bound));
  }

  /** 0 if the range of L lies in the zero-sum vectors and has their dimension. */
  double rangeExceptions() {
    int m = sensitivity.electrodes();
    Spectrum spectrum = Spectrum.of(explicitOperator.transpose().gram());
    long rank = spectrum.values().filter(value -> value > 1e-12 * spectrum.largest()).count();
    double sums =
        Matrix.of(1, m, (i, j) -> 1).times(explicitOperator).frobeniusNorm()
            / explicitOperator.frobeniusNorm();
    return (double) (Math.abs(rank - (m - 1)) + (sums < 1e-10 ? 0 : 1));
  }

  double theoremResidual() {
    Matrix v = inclusion(CONTRAST).symmetricPart();
    return closedForm(v)
        .relativeDistanceTo(LiteralInterpolation.byMinimalSources(explicitOperator, v));
  }

  double remarkResidual() {
    Matrix v = inclusion(CONTRAST).symmetricPart();
    return LiteralInterpolation.byRemark(sensitivity.sum(bound), v)
        .relativeDistanceTo(closedForm(v));
  }

  private Matrix closedForm(Matrix v) {
    return GeometricInterpolation.prepare(sensitivity.over(unused -> bound))
        .complete(IncompleteMatrix.of(v))
        .values();
  }

  /** How far a matrix is from positive semidefinite, relative to V. */
  private static double violation(Matrix matrix, Matrix v) {
    return Math.max(0, -Spectrum.onZeroSumVectors(matrix).smallest()) / v.frobeniusNorm();
  }

  private Matrix inclusion(double conductivity) {
    return difference(cell -> bound.contains(cell) ? conductivity : 1);
  }

  private Matrix difference(IntToDoubleFunction conductivity) {
    return measure(conductivity).minus(reference.measurements().values());
  }

  private Matrix measure(IntToDoubleFunction conductivity) {
    return ForwardModel.of(Conductivity.of(mesh, conductivity), ElectrodeModel.SHUNT)
        .measurements()
        .values();
  }
}
