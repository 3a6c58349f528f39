package eit.lacuna.linearized;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Problem;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LinearizedProperties {
  @Property(tries = 10, seed = "60")
  void solvesTheNormalEquationsOfTheReducedSystem(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 6, max = 12) int m,
      @ForAll long seed) {
    var random = new Random(seed);
    Mesh mesh = TestMeshes.box(dimension, m, random);
    var sensitivity =
        Sensitivity.of(ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT));
    KnownEntries known = KnownEntries.allButDriven(m).withoutElectrodes(List.of(1));
    var v = new MeasurementMatrix(Matrix.of(m, m, (j, k) -> random.nextGaussian()).symmetricPart());
    CellSet all = mesh.allCells();

    PixelImage change =
        Linearized.solver(Problem.of(sensitivity).under(Protocol.of(known)), 0.05)
            .apply(Protocol.of(known).observe(v));

    int[] rows =
        IntStream.range(0, m * m).filter(i -> i / m < i % m && known.has(i / m, i % m)).toArray();
    Function<Matrix, double[]> reduce =
        matrix -> Arrays.stream(rows).mapToDouble(i -> matrix.get(i / m, i % m)).toArray();
    Matrix columns =
        Matrix.of(all.stream().mapToObj(sensitivity::pixel).map(reduce).toArray(double[][]::new));
    double[] weights =
        all.stream().mapToDouble(i -> Math.sqrt(columns.dotRow(i, columns.row(i)))).toArray();
    double lambda = 0.05 * Arrays.stream(weights).sum() / rows.length;
    double[] residual = reduce.apply(v.values().minus(sensitivity.derivative(change::at)));
    for (int pixel = 0; pixel < weights.length; pixel++) {
      assertThat(lambda * weights[pixel] * change.at(pixel))
          .isCloseTo(columns.dotRow(pixel, residual), within(1e-9 * weights[pixel]));
    }
  }
}
