package eit.lacuna.interpolation;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.sensitivity.SourceOperator;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

@PropertyDefaults(tries = 15)
class InterpolationProperties {
  record Problem(ForwardModel forward, Region region, BoundSensitivity bound, Matrix v, long seed) {
    int m() {
      return v.rows();
    }

    /** A dead electrode and some single cells are missing too. */
    KnownEntries gaps() {
      var random = new Random(seed);
      return KnownEntries.allButDriven(m())
          .withoutElectrodes(List.of(random.nextInt(m())))
          .where((j, k) -> random.nextInt(6) > 0);
    }

    Matrix complete(String method, Matrix values, KnownEntries known) {
      return InterpolationProperties.complete(method, bound.values(), values, known);
    }
  }

  private static Matrix complete(String method, Matrix bound, Matrix values, KnownEntries known) {
    return KnownAnswersTest.prepare(method, new BoundSensitivity(bound), known)
        .complete(new IncompleteMatrix(values, known))
        .values();
  }

  @Provide
  Arbitrary<Problem> problems() {
    return Combinators.combine(
            Arbitraries.integers().between(2, 3),
            Arbitraries.integers().between(7, 11),
            Arbitraries.longs())
        .as(
            (dimension, m, seed) -> {
              var random = new Random(seed);
              Mesh mesh = TestMeshes.box(dimension, m, random);
              CellSet cells = CellSet.of(random.ints(25, 0, mesh.cellCount()));
              var forward = ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT);
              var changed =
                  ForwardModel.of(
                      Conductivity.of(
                          mesh, c -> cells.contains(c) ? Math.exp(random.nextGaussian()) : 1),
                      ElectrodeModel.SHUNT);
              Matrix v =
                  changed.measurements().minus(forward.measurements()).values().symmetricPart();
              return new Problem(
                  forward, unused -> cells, Sensitivity.of(forward).over(unused -> cells), v, seed);
            });
  }

  @Provide
  Arbitrary<String> methods() {
    return Arbitraries.of("linear", "geometric");
  }

  @Property(seed = "40")
  void theClosedFormIsTheMinimalSourceSolution(@ForAll("problems") Problem problem) {
    Matrix operator = new SourceOperator(problem.forward(), problem.region()).matrix();
    Matrix ours =
        GeometricInterpolation.prepare(problem.bound())
            .complete(IncompleteMatrix.of(problem.v()))
            .values();
    assertThat(
            ours.relativeDistanceTo(LiteralInterpolation.byMinimalSources(operator, problem.v())))
        .isLessThan(1e-9);
    assertThat(
            ours.relativeDistanceTo(
                LiteralInterpolation.byRemark(problem.bound().values(), problem.v())))
        .isLessThan(1e-9);
  }

  @Property(seed = "41")
  void linearInterpolationSolvesItsDefinition(@ForAll("problems") Problem problem) {
    assertThat(
            new LinearInterpolation()
                .complete(IncompleteMatrix.of(problem.v()))
                .values()
                .relativeDistanceTo(literalLinear(problem.v())))
        .isLessThan(1e-12);
  }

  /** Definition 3.1, by the pseudoinverse of its equations for the entries beside the diagonal. */
  private static Matrix literalLinear(Matrix v) {
    int m = v.rows();
    double[] sums =
        IntStream.range(0, m).mapToDouble(j -> -LiteralInterpolation.keptSum(v, j)).toArray();
    Matrix system = Matrix.of(m, m, (j, l) -> l == j || l == (j + 1) % m ? 1.5 : 0);
    RealVector w =
        new SingularValueDecomposition(new Array2DRowRealMatrix(system.toArray()))
            .getSolver()
            .solve(new ArrayRealVector(sums));
    return Matrix.of(
        m,
        m,
        (j, k) ->
            LiteralInterpolation.isKept(m, j, k)
                ? v.get(j, k)
                : j == k
                    ? (w.getEntry(j) + w.getEntry((j + 1) % m)) / 2
                    : w.getEntry((j + 1) % m == k ? k : j));
  }

  @Property(tries = 40, seed = "42")
  void noFeasiblePerturbationDoesBetter(
      @ForAll("problems") Problem problem, @ForAll boolean damaged) {
    int m = problem.m();
    KnownEntries known = damaged ? problem.gaps() : KnownEntries.allButDriven(m);
    Matrix best = problem.complete("geometric", problem.v(), known);
    Matrix weight = LiteralInterpolation.pseudoinverse(problem.bound().values()).times(-1);
    ToDoubleFunction<Matrix> cost = x -> x.times(weight).times(x).trace();
    assertThat(Matrix.of(1, m, (i, j) -> 1).times(best).frobeniusNorm())
        .isLessThan(1e-12 * best.frobeniusNorm());
    for (int j = 0; j < m; j++) {
      for (int k = 0; k < j; k++) {
        double[] d = new double[m];
        d[j] = 1;
        d[k] = -1;
        Matrix step = Matrix.of(m, m, (a, b) -> 1e-4 * best.frobeniusNorm() * d[a] * d[b]);
        if (known.hasEither(j, k)) {
          assertThat(best.get(j, k)).isEqualTo(problem.v().get(j, k)).isEqualTo(best.get(k, j));
        } else {
          assertThat(cost.applyAsDouble(best))
              .isLessThan(cost.applyAsDouble(best.plus(step)))
              .isLessThan(cost.applyAsDouble(best.minus(step)));
        }
      }
    }
  }

  @Property(tries = 30, seed = "43")
  void isLinearKeepsKnownEntriesAndIgnoresDrivenOnes(
      @ForAll("problems") Problem problem, @ForAll("methods") String method) {
    int m = problem.m();
    KnownEntries known = KnownEntries.allButDriven(m);
    var random = new Random(problem.seed());
    Matrix other = Matrix.of(m, m, (j, k) -> random.nextGaussian());
    Matrix completed = problem.complete(method, problem.v(), known);
    Matrix combined = problem.complete(method, problem.v().times(-3e3).plus(other), known);
    assertThat(
            combined.relativeDistanceTo(
                completed.times(-3e3).plus(problem.complete(method, other, known))))
        .isLessThan(1e-10);
    for (double junk : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 1e30}) {
      Matrix spoiled = Matrix.of(m, m, (j, k) -> known.has(j, k) ? completed.get(j, k) : junk);
      assertThat(problem.complete(method, spoiled, known)).isEqualTo(completed);
    }
    assertThat(
            Matrix.of(
                m, m, (j, k) -> known.has(j, k) ? problem.v().get(j, k) : completed.get(k, j)))
        .isEqualTo(completed);
  }

  @Property(tries = 30, seed = "44")
  void commutesWithRenumberingAndIgnoresTheBoundsScale(
      @ForAll("problems") Problem problem,
      @ForAll("methods") String method,
      @ForAll @IntRange(max = 10) int turn,
      @ForAll boolean reflect) {
    int m = problem.m();
    IntUnaryOperator pair = j -> Math.floorMod((reflect ? -j : j) + turn, m);
    UnaryOperator<Matrix> renumber =
        x -> Matrix.of(m, m, (j, k) -> x.get(pair.applyAsInt(j), pair.applyAsInt(k)));
    KnownEntries known = KnownEntries.allButDriven(m);
    Matrix renumbered =
        complete(
            method,
            renumber.apply(problem.bound().values()).times(1e-12),
            renumber.apply(problem.v()),
            known);
    assertThat(
            renumbered.relativeDistanceTo(
                renumber.apply(problem.complete(method, problem.v(), known))))
        .isLessThan(1e-9);
  }

  @Property(seed = "45")
  void aMissingEntryIsTakenFromItsReciprocal(
      @ForAll("problems") Problem problem, @ForAll("methods") String method) {
    KnownEntries all = KnownEntries.allButDriven(problem.m());
    assertThat(problem.complete(method, problem.v(), all.where((j, k) -> j > k)))
        .isEqualTo(problem.complete(method, problem.v(), all));
  }
}
