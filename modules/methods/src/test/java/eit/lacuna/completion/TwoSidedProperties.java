package eit.lacuna.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.LiteralInterpolation;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.testkit.DiskSeries;
import eit.lacuna.testkit.Reference;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TwoSidedProperties {
  private static Matrix exact32(String name) {
    return Matrix.of(Reference.matrix("reference/exact32/" + name + ".csv"));
  }

  private static Matrix complete(Matrix bound, Matrix values, KnownEntries known) {
    return new TwoSidedInterpolation(new BoundSensitivity(bound), known)
        .complete(new IncompleteMatrix(values, known))
        .values();
  }

  @Example
  void agreesWithTheMeshFreeReference() {
    Matrix completed =
        complete(exact32("sensitivity"), exact32("measured"), KnownEntries.allButDriven(32));
    assertThat(completed.relativeDistanceTo(exact32("two-sided"))).isLessThan(1e-8);
    assertThat(100 * completed.relativeDistanceTo(exact32("full")))
        .isCloseTo(0.073, within(0.0005));
  }

  @Example
  void staysSoundWhereEigenvaluesOfTheBoundDrownInRounding() {
    var truth = new MeasurementMatrix(Matrix.of(DiskSeries.difference(128, 0.6, 2)));
    var interpolator =
        new TwoSidedInterpolation(
            new BoundSensitivity(Matrix.of(DiskSeries.boundSensitivity(128, 0.7))),
            KnownEntries.allButDriven(128));
    assertThat(interpolator.complete(truth.withoutDrivenEntries()).relativeErrorTo(truth))
        .isLessThan(1e-10);
    assertThat(
            interpolator
                .complete(new Noise(1e-6, 1).addTo(truth).withoutDrivenEntries())
                .relativeErrorTo(truth))
        .isLessThan(1e-4);
  }

  /** The cost is strictly convex, so this fixes the result, its linearity and its symmetries. */
  @Property(tries = 20, seed = "42")
  void itKeepsTheKnownEntriesAndNoOtherCompletionCostsLess(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 7, max = 11) int m,
      @ForAll boolean damaged,
      @ForAll long seed) {
    var random = new Random(seed);
    Mesh mesh = TestMeshes.box(dimension, m, random);
    CellSet cells = CellSet.of(random.ints(25, 0, mesh.cellCount()));
    var sensitivity =
        Sensitivity.of(ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT));
    Matrix bound = sensitivity.over(unused -> cells).values();
    Matrix v =
        sensitivity.derivative(cell -> cells.contains(cell) ? Math.sin(cell) : 0).symmetricPart();
    KnownEntries known =
        KnownEntries.allButDriven(m)
            .withoutElectrodes(damaged ? List.of(random.nextInt(m)) : List.of());

    Matrix best =
        complete(
            bound.times(1e-12),
            Matrix.of(m, m, (j, k) -> known.has(j, k) ? v.get(j, k) : Double.NaN),
            known);
    Matrix weight = LiteralInterpolation.pseudoinverse(bound);
    ToDoubleFunction<Matrix> cost = x -> x.times(weight).times(x).times(weight).trace();
    assertThat(Matrix.of(1, m, (i, j) -> 1).times(best).frobeniusNorm())
        .isLessThan(1e-12 * best.frobeniusNorm());
    for (int j = 0; j < m; j++) {
      for (int k = 0; k < j; k++) {
        double[] d = new double[m];
        d[j] = 1;
        d[k] = -1;
        Matrix step = Matrix.of(m, m, (a, b) -> 1e-4 * best.frobeniusNorm() * d[a] * d[b]);
        if (known.hasEither(j, k)) {
          assertThat(best.get(j, k)).isEqualTo(v.get(j, k)).isEqualTo(best.get(k, j));
        } else {
          assertThat(cost.applyAsDouble(best))
              .isLessThan(cost.applyAsDouble(best.plus(step)))
              .isLessThan(cost.applyAsDouble(best.minus(step)));
        }
      }
    }
  }

  @Property(tries = 15, seed = "46")
  void twoSidedBeatsGeometricForAnInteriorBound(@ForAll @IntRange(min = 24, max = 48) int m) {
    var truth = new MeasurementMatrix(Matrix.of(DiskSeries.difference(m, 0.65, 2)));
    var bound = new BoundSensitivity(Matrix.of(DiskSeries.boundSensitivity(m, 0.8)));
    assertThat(bound.isNearElectrodes()).isFalse();
    assertThat(
            new BoundSensitivity(Matrix.of(DiskSeries.boundSensitivity(m, 0.97)))
                .isNearElectrodes())
        .isTrue();
    assertThat(
            new TwoSidedInterpolation(bound, KnownEntries.allButDriven(bound.electrodes()))
                .complete(truth.withoutDrivenEntries())
                .relativeErrorTo(truth))
        .isLessThan(
            GeometricInterpolation.prepare(bound)
                .complete(truth.withoutDrivenEntries())
                .relativeErrorTo(truth));
  }
}
