package eit.lacuna.interpolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.testkit.DiskSeries;
import eit.lacuna.testkit.Reference;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownAnswersTest {
  static Interpolator prepare(String method, BoundSensitivity bound, KnownEntries known) {
    return method.equals("linear")
        ? new LinearInterpolation()
        : GeometricInterpolation.prepare(bound, known);
  }

  private static Matrix exact32(String name) {
    return Matrix.of(Reference.matrix("reference/exact32/" + name + ".csv"));
  }

  @ParameterizedTest
  @CsvSource({"linear, 8.184", "geometric, 0.494"})
  void agreesWithTheMeshFreeReference(String method, double percent) {
    var measured = IncompleteMatrix.of(exact32("measured"));
    var completed =
        prepare(method, new BoundSensitivity(exact32("sensitivity")), measured.known())
            .complete(measured);
    assertThat(completed.relativeErrorTo(new MeasurementMatrix(exact32(method)))).isLessThan(1e-8);
    assertThat(100 * completed.relativeErrorTo(new MeasurementMatrix(exact32("full"))))
        .isCloseTo(percent, within(0.0005));
  }

  @ParameterizedTest
  @CsvSource({"geometric, 127", "geometric, 128", "geometric, 256"})
  void staysSoundWhereEigenvaluesOfTheBoundDrownInRounding(String method, int m) {
    var truth = new MeasurementMatrix(Matrix.of(DiskSeries.difference(m, 0.6, 2)));
    var bound = new BoundSensitivity(Matrix.of(DiskSeries.boundSensitivity(m, 0.7)));
    var interpolator = prepare(method, bound, KnownEntries.allButDriven(m));
    var noisy = new Noise(1e-6, 1).addTo(truth);
    assertThat(interpolator.complete(truth.withoutDrivenEntries()).relativeErrorTo(truth))
        .isLessThan(1e-10);
    assertThat(interpolator.complete(noisy.withoutDrivenEntries()).relativeErrorTo(truth))
        .isLessThan(1e-4);
  }

  @Test
  void refusesWhatItCannotDo() {
    var bound = new BoundSensitivity(Matrix.of(DiskSeries.boundSensitivity(8, 0.7)));
    var all = KnownEntries.allButDriven(8);
    var damaged = new IncompleteMatrix(bound.values(), all.withoutElectrodes(List.of(2)));
    assertThatThrownBy(() -> new LinearInterpolation().complete(damaged))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> GeometricInterpolation.prepare(bound).complete(damaged))
        .hasMessageContaining("prepare again");
    assertThatThrownBy(() -> GeometricInterpolation.prepare(bound, all.where((j, k) -> false)))
        .hasMessageContaining("no entry is left");
    assertThatThrownBy(() -> GeometricInterpolation.prepare(bound, KnownEntries.allButDriven(9)))
        .hasMessageContaining("8 electrodes");
  }
}
