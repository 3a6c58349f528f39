package eit.lacuna.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DbarEquationTest {

  @Test
  void theCauchyTransformOfPolynomialsHasItsClosedForm() {
    var grid = new CauchyTransform(6, 16);
    assertThat(grid.apply(grid.sampled(k -> k.conjugate().add(1))))
        .containsExactly(
            grid.sampled(k -> k.conjugate().multiply(k.conjugate()).divide(2).add(k.conjugate())),
            within(1e-12));
    // k² has the transform k² k̄ − k inside the disk.
    assertThat(grid.apply(grid.sampled(k -> k.multiply(k))))
        .containsExactly(
            grid.sampled(k -> k.multiply(k).multiply(k.conjugate()).subtract(k)), within(1e-9));
    assertThat(grid.atOrigin(grid.sampled(k -> k))).isCloseTo(-1, within(1e-12));
  }

  /** For t = c |k|², μ at the centre depends on |k| alone, and is exp(−c R² / 4π) at k = 0. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.6, 0.05, 0.8})
  void aRadialTransformHasItsClosedFormAtTheCentre(double c) {
    var equation =
        new DbarEquation(
            new CauchyTransform(10, 32), 4, k -> k.multiply(k.conjugate()).multiply(c));
    assertThat(equation.at(Complex.ZERO).orElseThrow())
        .isCloseTo(Math.exp(-c * 16 / (4 * Math.PI)), withinPercentage(0.05));
  }

  @ParameterizedTest
  @ValueSource(doubles = {4.5, 7})
  void theUsualGridHasConverged(double radius) {
    UnaryOperator<Complex> shifted =
        k ->
            k.multiply(k.conjugate())
                .multiply(-0.3 * Math.exp(-k.abs() / 4))
                .multiply(
                    ComplexUtils.polar2Complex(1, 2 * k.multiply(new Complex(0.5, 0.2)).getReal()));
    var place = new Complex(-0.6, -0.7);
    ToDoubleFunction<List<Integer>> root =
        grid ->
            new DbarEquation(new CauchyTransform(grid.get(0), grid.get(1)), radius, shifted)
                .at(place)
                .orElseThrow();
    double fine = root.applyAsDouble(List.of(30, 128));
    assertThat(root.applyAsDouble(DbarEquation.gridFor(radius))).isCloseTo(fine, within(2e-3));
    assertThat(Math.abs(root.applyAsDouble(List.of(4, 8)) - fine)).isGreaterThan(1e-2);
  }

  @Test
  void fewNodesGiveTheSolutionAtAllPlaces() {
    var centre = new Complex(0.5, 0.2);
    var equation =
        new DbarEquation(
            new CauchyTransform(10, 32),
            4,
            k ->
                ComplexUtils.polar2Complex(
                    0.8 * k.abs() * k.abs() * Math.exp(-k.abs() / 2),
                    2 * k.multiply(centre).getReal()));
    List<Complex> places =
        IntStream.range(0, 600)
            .mapToObj(i -> ComplexUtils.polar2Complex(Math.sqrt(i / 600.0), 2.4 * i))
            .toList();
    ToDoubleFunction<Complex> exact = place -> Math.log(equation.at(place).orElseThrow());
    Set<Complex> asked = ConcurrentHashMap.newKeySet();

    double[] values =
        new SmoothFunction(places, 8)
            .of(
                place -> {
                  asked.add(place);
                  return exact.applyAsDouble(place);
                });

    assertThat(asked).hasSizeLessThan(140);
    assertThat(values).containsExactly(places.stream().mapToDouble(exact).toArray(), within(5e-4));
  }
}
