package eit.lacuna.experiments.claims;

import static eit.lacuna.experiments.verification.Criterion.BOUND;
import static eit.lacuna.experiments.verification.Criterion.COUNT;
import static eit.lacuna.experiments.verification.Criterion.IDENTITY;
import static eit.lacuna.experiments.verification.Criterion.SECOND_ORDER;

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
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.LiteralBeta;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.sensitivity.SourceOperator;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Tank;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * The identities, the lemma and the theorem, on a small model with a rough conductivity. Each side
 * of an identity has its own route.
 */
final class TheoryClaims {
  private static final double CONTRAST = 2;
  private static final double DELTA = 1e-3;

  private final Mesh mesh;
  private final ForwardModel reference;
  private final Sensitivity sensitivity;
  private final CellSet bound;
  private final double[] rough;

  /** V for an inclusion that fills the bound and conducts worse, or better. */
  private final Matrix lower;

  private final Matrix higher;

  private TheoryClaims(Mesh mesh, long seed) {
    RandomGenerator random = new Well19937c(seed);
    this.mesh = mesh;
    reference = ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT);
    sensitivity = Sensitivity.of(reference);
    int[] inner = Region.ball(0.6).cells(mesh).stream().toArray();
    bound = CellSet.of(IntStream.generate(() -> inner[random.nextInt(inner.length)]).limit(30));
    rough =
        DoubleStream.generate(() -> 0.5 + 1.5 * random.nextDouble())
            .limit(mesh.cellCount())
            .toArray();
    lower = difference(cell -> bound.contains(cell) ? 1 / CONTRAST : 1);
    higher = difference(cell -> bound.contains(cell) ? CONTRAST : 1);
  }

  /** Each claim at its worst over a disk and a cylinder. */
  static List<Claim> measure(Mesher mesher) {
    Tank disk = new Disk(9, 0.2, new Resolution(0.15, 0.15, 0.15));
    Tank cylinder = new Cylinder(4, 1.5, List.of(0.5, 1.0), 0.3, new Resolution(0.3, 0.3, 0.3));
    List<Claim> planar = new TheoryClaims(disk.pixelMesh(mesher), 1).claims();
    List<Claim> solid = new TheoryClaims(cylinder.pixelMesh(mesher), 2).claims();
    return IntStream.range(0, planar.size())
        .mapToObj(i -> worse(planar.get(i), solid.get(i).value()))
        .toList();
  }

  private static Claim worse(Claim claim, double other) {
    boolean isError = claim.criterion() == IDENTITY || claim.criterion() == COUNT;
    return claim.measuring(
        isError ? Math.max(claim.value(), other) : Math.min(claim.value(), other));
  }

  private List<Claim> claims() {
    return Stream.of(onTheModel(), onMonotonicity(), onInterpolation(), onRegularisation())
        .flatMap(List::stream)
        .toList();
  }

  private List<Claim> onTheModel() {
    ForwardModel model = model(cell -> rough[cell]);
    Matrix u = model.measurements().values();
    double asymmetry = u.transpose().relativeDistanceTo(u);
    Matrix energy = Sensitivity.of(model).derivative(cell -> -rough[cell]);
    Matrix slope = sensitivity.derivative(cell -> rough[cell] - 1);
    DoubleUnaryOperator remainder =
        t -> difference(cell -> 1 + t * (rough[cell] - 1)).minus(slope.times(t)).frobeniusNorm();
    double order = Math.log10(remainder.applyAsDouble(1e-2) / remainder.applyAsDouble(1e-3));
    return List.of(
        identity("§2.1", "U is symmetric", "U against Uᵀ, with no symmetrising", asymmetry),
        identity("§2.1", "The columns of U sum to zero", "the column sums", columnSums(u)),
        identity(
            "§2.1",
            "U is the energy integral",
            "U from the Schur complement against ∫ σ ∇u·∇u",
            energy.relativeDistanceTo(u)),
        new Claim(
            "§2.2", "S is the derivative of U", "the order of the remainder", SECOND_ORDER, order));
  }

  private List<Claim> onMonotonicity() {
    Matrix v = difference(cell -> rough[cell]);
    Matrix above = sensitivity.derivative(cell -> (rough[cell] - 1) / rough[cell]);
    Matrix below = sensitivity.derivative(cell -> rough[cell] - 1);
    double pixelwise = 0;
    for (int pixel : bound.stream().toArray()) {
      Matrix s = sensitivity.pixel(pixel).times(1 - 1 / CONTRAST);
      pixelwise = Math.max(pixelwise, violation(lower.plus(s), lower));
      pixelwise = Math.max(pixelwise, violation(s.minus(higher), higher));
    }
    return List.of(
        identity(
            "(10)",
            "The two-sided monotonicity inequality (the cited Lemma 3.1)",
            "the most negative eigenvalue of either gap",
            Math.max(violation(above.minus(v), v), violation(v.minus(below), v))),
        identity(
            "(11), (12)",
            "Its two pixel-wise consequences",
            "the same, on every pixel of an inclusion",
            pixelwise),
        identity(
            "§2.3",
            "A definite change gives a semidefinite V",
            "the eigenvalues of the wrong sign",
            Math.max(violation(lower, lower), violation(higher.times(-1), higher))),
        new Claim(
            "(13)", "β is positive inside an inclusion", "β over (σ − 1)/σ", BOUND, leastBeta(0)));
  }

  private List<Claim> onInterpolation() {
    var operator = new SourceOperator(reference, unused -> bound);
    Matrix l = operator.matrix();
    Matrix gram = l.transpose().gram();
    int m = sensitivity.electrodes();
    Matrix v = higher.symmetricPart();
    Matrix closedForm =
        GeometricInterpolation.prepare(sensitivity.over(unused -> bound))
            .complete(IncompleteMatrix.of(v))
            .values();
    VectorField source =
        cell -> new Point(rough[cell], Math.sin(cell), mesh.dimension() == 3 ? Math.cos(cell) : 0);
    Matrix units = Matrix.identity(m);
    Matrix products =
        Matrix.of(1, m, (i, j) -> operator.innerProduct(source, operator.adjoint(units.row(j))));
    Spectrum spectrum = Spectrum.of(gram);
    double rank =
        (double) spectrum.values().filter(value -> value > 1e-12 * spectrum.largest()).count();
    return List.of(
        identity(
            "Thm. 3.4",
            "The closed form gives the minimal sources of Definition 3.2",
            "against a brute-force least-norm solution",
            closedForm.relativeDistanceTo(LiteralInterpolation.byMinimalSources(l, v))),
        identity(
            "Rem. 3.5",
            "One m × m system solves the problem",
            "the printed recipe against our QR",
            LiteralInterpolation.byRemark(sensitivity.sum(bound), v)
                .relativeDistanceTo(closedForm)),
        identity(
            "Lem. 3.8 (a)",
            "L* w is the gradient of the combined potentials",
            "⟨F, L* w⟩ against a source-problem solve",
            products.relativeDistanceTo(Matrix.of(new double[][] {operator.apply(source)}))),
        identity(
            "Lem. 3.8 (b)",
            "S_B = −L L*",
            "L from source problems, S_B from gradients",
            gram.times(-1).relativeDistanceTo(sensitivity.sum(bound))),
        new Claim(
            "Lem. 3.8 (c)",
            "The range of L is the zero-sum vectors",
            "wrong rank or non-zero sums",
            COUNT,
            Math.abs(rank - (m - 1)) + (columnSums(l) < 1e-10 ? 0 : 1)));
  }

  private List<Claim> onRegularisation() {
    PixelImage fast = beta(new MeasurementMatrix(higher), DELTA);
    var literal = new LiteralBeta(higher, DELTA);
    double residual = 0;
    for (int pixel : bound.stream().toArray()) {
      double defined = literal.byBisection(sensitivity.pixel(pixel));
      for (double other :
          new double[] {literal.byEigenvalue(sensitivity.pixel(pixel)), fast.at(pixel)}) {
        residual = Math.max(residual, Math.abs(other - defined) / defined);
      }
    }
    return List.of(
        identity(
            "§4",
            "The regularised β is −1/λ₁",
            "the dense and the fast formula against bisection",
            residual),
        new Claim(
            "§4",
            "The regularised β stays positive inside under noise",
            "β over (σ − 1)/σ at δ = 0.1 %",
            BOUND,
            leastBeta(DELTA)));
  }

  private static Claim identity(String where, String statement, String check, double residual) {
    return new Claim(where, statement, check, IDENTITY, residual);
  }

  /** The smallest β inside the inclusion, over the bound that the inequality gives. */
  private double leastBeta(double delta) {
    PixelImage beta = beta(new Noise(delta, 1).addTo(new MeasurementMatrix(higher)), delta);
    return bound.stream().mapToDouble(beta::at).min().orElseThrow() / (1 - 1 / CONTRAST);
  }

  private PixelImage beta(MeasurementMatrix v, double delta) {
    return new MonotonicityIndicator(sensitivity, bound).beta(v, delta);
  }

  private static double columnSums(Matrix a) {
    return Matrix.of(1, a.rows(), (i, j) -> 1).times(a).frobeniusNorm() / a.frobeniusNorm();
  }

  /** How far a matrix is from positive semidefinite, relative to V. */
  private static double violation(Matrix matrix, Matrix v) {
    return Math.max(0, -Spectrum.onZeroSumVectors(matrix).smallest()) / v.frobeniusNorm();
  }

  private Matrix difference(IntToDoubleFunction conductivity) {
    return model(conductivity).measurements().values().minus(reference.measurements().values());
  }

  private ForwardModel model(IntToDoubleFunction conductivity) {
    return reference.at(Conductivity.of(mesh, conductivity));
  }
}
