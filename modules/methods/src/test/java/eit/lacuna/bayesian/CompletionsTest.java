package eit.lacuna.bayesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Offer;
import eit.lacuna.methods.Problem;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.testkit.DiskSeries;
import eit.lacuna.testmeshes.TestMeshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in interpolations on the closed form of a centred inclusion. */
class CompletionsTest {
  private static final int M = 16;
  private static final Problem DISK =
      Problem.of(
          Sensitivity.of(
              ForwardModel.of(
                  Conductivity.uniform(TestMeshes.disk(M, 24, 8), 1), ElectrodeModel.SHUNT)));
  private static final MeasurementMatrix TRUTH =
      new MeasurementMatrix(Matrix.of(DiskSeries.difference(M, 0.5, 2)));

  private static Estimate completed(String name, MeasurementMatrix v) {
    return Methods.completion(name).prepare(DISK).apply(DISK.protocol().observe(v), Context.NONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"geometric", "two-sided", "bayesian", "bayesian-sharp"})
  void eachBeatsTheBaselineAndKeepsTheMeasuredValues(String name) {
    MeasurementMatrix whole = completed(name, TRUTH).matrix();
    assertThat(whole.relativeErrorTo(TRUTH))
        .isLessThan(completed("linear", TRUTH).matrix().relativeErrorTo(TRUTH));
    assertThat(DISK.protocol().valuesOf(whole))
        .containsExactly(DISK.protocol().valuesOf(TRUTH), within(1e-4 * TRUTH.norm()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "geometric", "two-sided", "bayesian"})
  void theUnitAndTheSignOfTheDataDoNotMatter(String name) {
    Matrix scaled =
        completed(name, new MeasurementMatrix(TRUTH.values().times(-1000))).matrix().values();
    assertThat(scaled.relativeDistanceTo(completed(name, TRUTH).matrix().values().times(-1000)))
        .isLessThan(1e-4);
  }

  @Test
  void onCleanDataTheDefaultIsCloserThanBayesian() {
    assertThat(completed("combined", TRUTH).matrix().relativeErrorTo(TRUTH))
        .isLessThan(completed("bayesian", TRUTH).matrix().relativeErrorTo(TRUTH));
  }

  @Test
  void justThoseThatOfferErrorBarsGiveThem() {
    assertThat(Methods.completions().names())
        .contains("linear", "bayesian")
        .allSatisfy(
            name ->
                assertThat(completed(name, TRUTH).deviations().isPresent())
                    .isEqualTo(Methods.completion(name).offers(Offer.ERROR_BARS)));
  }

  @Test
  void aMethodThatKnowsOnlyAdjacentEntriesGetsThoseThatAreDetermined() {
    Configured<Estimate> linear = Methods.completion("linear");
    Protocol whole = Protocol.skip(M, 2, 2);
    assertThat(
            linear
                .prepare(DISK.under(whole))
                .apply(whole.observe(TRUTH), Context.NONE)
                .matrix()
                .relativeErrorTo(completed("linear", TRUTH).matrix()))
        .isLessThan(1e-9);
    assertThatThrownBy(() -> linear.prepare(DISK.under(Protocol.skip(M, 3, 3))))
        .hasMessageContaining("geometric");
  }
}
