package eit.lacuna.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Region;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a method declares is what it is held to. */
class ContractTest {
  private static final Parameter<Double> SHARE = Parameter.number("share", 0.5, 0, 1, "A share.");
  private static final Mesh DISK = TestMeshes.disk(8, 6, 8);

  /** Fills every entry with its parameter. */
  private record Constant(Description description) implements CompletionMethod {
    @Override
    public Prepared<Estimate> prepare(Problem problem, Settings settings) {
      return (observed, context) ->
          Estimate.of(MeasurementMatrix.of(8, (j, k) -> settings.get(SHARE)));
    }
  }

  private static Configured<Estimate> constant(UnaryOperator<Description> declared) {
    return Configured.of(
        new Constant(declared.apply(Description.of("constant", "A test.").with(SHARE))));
  }

  private static Problem problem(Conductivity background) {
    return Problem.of(Sensitivity.of(ForwardModel.of(background, ElectrodeModel.SHUNT)));
  }

  @ParameterizedTest
  @CsvSource({"0.25, 0.25", "' 1 ', 1", ".5e-1, 0.05"})
  void aParameterReachesTheMethod(String text, double value) {
    Problem problem = problem(Conductivity.uniform(DISK, 1));
    Configured<Estimate> usual = constant(UnaryOperator.identity());
    Configured<Estimate> given = usual.with("share", text);
    Observation zeros = problem.protocol().observe(MeasurementMatrix.of(8, (j, k) -> 0));
    assertThat(given.prepare(problem).apply(zeros, Context.NONE).matrix().get(0, 0))
        .isEqualTo(value);
    assertThat(given.isGiven("share")).isTrue();
    assertThat(usual.isGiven("share")).isFalse();
    assertThat(given).isNotEqualTo(usual);
    assertThat(usual.with("share", 0.5)).isEqualTo(usual);
  }

  @ParameterizedTest
  @CsvSource({
    "share, 1.01, from 0 to 1",
    "share, NaN, from 0 to 1",
    "share, '0,5', from 0 to 1",
    "share, 0.5f, from 0 to 1",
    "shaer, 1, Did you mean 'share'?"
  })
  void aWrongSettingIsRefusedAtOnce(String name, String text, String remedy) {
    assertThatThrownBy(() -> constant(UnaryOperator.identity()).with(name, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(remedy);
  }

  @Test
  void aDefaultOutsideItsRangeIsTheAuthorsFault() {
    assertThatThrownBy(() -> Parameter.whole("count", 0, 1, 9, ""))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void anUnmetNeedIsRefusedWithTheMethodsThatWouldWork() {
    Problem plain = problem(Conductivity.uniform(DISK, 1));
    Problem layered = problem(Conductivity.of(DISK, cell -> 1 + cell % 2));
    Problem solid = problem(Conductivity.uniform(TestMeshes.box(3, 8, new Random(1)), 1));
    Problem gappy =
        plain.under(
            Observation.of(
                    plain.protocol(),
                    plain.protocol().channels().stream()
                        .mapToDouble(channel -> channel.uses(2) ? Double.NaN : 1)
                        .toArray())
                .protocol());
    Map.of(Need.UNIFORM_BACKGROUND, layered, Need.TWO_DIMENSIONS, solid, Need.NO_OTHER_GAPS, gappy)
        .forEach(
            (need, lacking) -> {
              Configured<Estimate> method = constant(declared -> declared.needing(need));
              assertThat(method.prepare(plain)).isNotNull();
              assertThatThrownBy(() -> method.prepare(lacking))
                  .hasMessageContainingAll("the constant method", "geometric");
            });
    assertThatThrownBy(() -> Methods.completion("linear").prepare(gappy))
        .hasMessageMatching(
            ".*Use another method: bayesian, bayesian-sharp, combined, geometric, [a-z, ]*two-sided.");
    assertThatThrownBy(() -> constant(declared -> declared.upTo(7)).prepare(plain))
        .hasMessageContaining("over its limit of 7");
    assertThatThrownBy(() -> plain.under(Protocol.adjacent(9)))
        .hasMessageContaining("the model has 8");
  }

  @Test
  void problemsOnOneModelShareTheirSumsButNotAcrossBounds() {
    Problem problem = problem(Conductivity.uniform(DISK, 1));
    assertThat(problem.doubting(Set.of(Problem.Doubt.SYSTEMATIC_ERRORS)).bound())
        .isSameAs(problem.bound());
    assertThat(problem.within(Region.ball(0.4), true).bound().values().frobeniusNorm())
        .isLessThan(problem.bound().values().frobeniusNorm() / 2);
  }
}
