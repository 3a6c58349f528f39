package eit.lacuna.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.CompletionMethod;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.sensitivity.SourceOperator;
import eit.lacuna.support.BadInputException;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A disk whose σ₀ is 0.2 in the core, 3 in a ring and 1 outside. */
class LayeredDiskTest {
  private static final int M = 16;
  private static final Mesh MESH = TestMeshes.disk(M, 24, 8);
  private static final Point CENTRE = new Point(0.22, 0.1, 0);
  private static final CellSet INCLUSION =
      Region.where(point -> point.distanceTo(CENTRE) < 0.17).cells(MESH);
  private static final ForwardModel BEFORE = layered(1);
  private static final Sensitivity S = Sensitivity.of(BEFORE);

  private static ForwardModel layered(double unit) {
    return ForwardModel.of(
        Conductivity.of(
            MESH,
            cell -> {
              double radius = MESH.centroid(cell).norm();
              return unit * (radius < 0.5 ? 0.2 : radius < 0.75 ? 3 : 1);
            }),
        ElectrodeModel.SHUNT);
  }

  /** V when the inclusion's conductivity is multiplied. */
  private static MeasurementMatrix change(ForwardModel before, double factor) {
    return before
        .at(
            Conductivity.of(
                MESH,
                cell -> before.conductivity().at(cell) * (INCLUSION.contains(cell) ? factor : 1)))
        .measurements()
        .minus(before.measurements());
  }

  @Test
  void theSensitivityIsTheCentralDifference() {
    double h = 1e-4;
    Matrix slope = change(BEFORE, 1 + h).minus(change(BEFORE, 1 - h)).values().times(0.5 / h);
    assertThat(S.relativeSum(INCLUSION).relativeDistanceTo(slope)).isLessThan(1e-5);
    assertThat(S.sum(INCLUSION).times(0.2).relativeDistanceTo(slope)).isLessThan(1e-5);
  }

  @Test
  void theSumOverABoundIsMinusLLStar() {
    Matrix l = new SourceOperator(BEFORE, mesh -> INCLUSION).matrix();
    assertThat(l.times(l.transpose()).times(-1).relativeDistanceTo(S.sum(INCLUSION)))
        .isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 2, 10})
  void theMonotonicityInequalityAndItsGuaranteeHold(double factor) {
    MeasurementMatrix v = change(BEFORE, factor);
    Matrix sum = S.relativeSum(INCLUSION);
    double rounding = 1e-9 * v.norm();
    assertThat(Spectrum.of(v.values().minus(sum.times(factor - 1))).smallest())
        .isGreaterThan(-rounding);
    assertThat(Spectrum.of(sum.times(1 - 1 / factor).minus(v.values())).smallest())
        .isGreaterThan(-rounding);

    PixelImage beta =
        Pipeline.of("disk", S)
            .set("beta", "plain")
            .noiseLevel(1e-6)
            .image(Protocol.adjacent(M).observe(v), Estimate.of(v))
            .pixels();
    assertThat(INCLUSION.stream().mapToDouble(beta::at).min().orElseThrow())
        .isGreaterThanOrEqualTo(0.2 * (1 - Math.min(factor, 1 / factor)));
  }

  static List<String> imagers() {
    return Methods.imagers().names().stream()
        .filter(name -> !List.of("dbar", "enclosure", "certified").contains(name))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dbar", "enclosure"})
  void theMethodsForAUniformBackgroundRefuse(String method) {
    assertThatThrownBy(
            () ->
                Pipeline.of("disk", S)
                    .method(method)
                    .image(Protocol.adjacent(M).observe(change(BEFORE, 3))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("uniform background");
  }

  @ParameterizedTest
  @MethodSource("imagers")
  void everyImagingMethodFindsTheInclusionInAnyUnit(String method) {
    List<PixelImage> images = new ArrayList<>();
    for (ForwardModel before : List.of(BEFORE, layered(1.0 / 64))) {
      FrameImage image =
          Pipeline.of("disk", Sensitivity.of(before))
              .method(method)
              .bound(Bound.radius(0.5))
              .image(Protocol.adjacent(M).observe(change(before, 3)));
      assertThat(image.peak().distanceTo(CENTRE)).isLessThan(0.17);
      image
          .findings()
          .ifPresent(
              found ->
                  assertThat(found.inclusions())
                      .singleElement()
                      .satisfies(each -> assertThat(each.conductivity()).isBetween(2.0, 5.0)));
      images.add(image.pixels().normalised());
    }
    assertThat(INCLUSION.stream().mapToDouble(images.get(0)::at).toArray())
        .containsExactly(INCLUSION.stream().mapToDouble(images.get(1)::at).toArray(), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"geometric", "two-sided", "bayesian", "bayesian-sharp", "shapes"})
  void everyCompletionIsCloseInAnyUnit(String method) {
    ToDoubleFunction<ForwardModel> error =
        before ->
            Pipeline.of("disk", Sensitivity.of(before))
                .interpolation(method)
                .interpolationError(change(before, 3), Protocol.adjacent(M));
    assertThat(error.applyAsDouble(BEFORE))
        .isLessThan(0.05)
        .isCloseTo(error.applyAsDouble(layered(1.0 / 64)), withinPercentage(1));
  }

  @Test
  void aDriftOfALayeredBackgroundIsToldFromAChange() {
    MeasurementMatrix drift = layered(1.001).measurements().minus(BEFORE.measurements());
    assertThat(
            Pipeline.of("disk", S)
                .interpolation("bayesian")
                .interpolationError(drift, Protocol.adjacent(M)))
        .isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({"UNIFORM_BACKGROUND, uniform background", "NO_OTHER_GAPS, others are missing"})
  void aNeedThatIsNotMetIsRefusedWithTheMethodsThatWouldDo(Need need, String cause) {
    CompletionMethod picky =
        new CompletionMethod() {
          @Override
          public Description description() {
            return Description.of("picky", "").needing(need);
          }

          @Override
          public Prepared<Estimate> prepare(Problem problem, Settings settings) {
            throw new AssertionError("its needs were not checked");
          }
        };
    Observation observed =
        Protocol.adjacent(M).where(channel -> !channel.uses(3)).observe(change(BEFORE, 2));
    assertThatThrownBy(
            () -> Pipeline.of("disk", S).interpolation(Configured.of(picky)).complete(observed))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("the picky method", cause, "geometric, shapes");
  }
}
