package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Notices;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that could give a wrong picture in silence. The README of the cases has the right ones. */
class SignAndSideTest {
  private static final Point DISK = new Point(0.397, 0.302, 0);

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void start() {
    cli = new Cli(folder);
  }

  private static Path sample(String name) {
    return Reference.sample("files/" + name);
  }

  private static double[] values(String name) {
    NumericArray array = new DataSource(sample(name), "").read(Optional.empty(), Notices.NONE);
    return IntStream.range(0, array.size()).mapToDouble(array::real).toArray();
  }

  private void write(String name, double[] values, Complex factor) throws IOException {
    Files.write(
        folder.resolve(name),
        Arrays.stream(values)
            .mapToObj(factor::multiply)
            .map(z -> String.format(Locale.ROOT, "%.17g%+.17gi", z.getReal(), z.getImaginary()))
            .toList());
  }

  private void assertPeak(int row, Point place, double distance, double value) {
    assertThat(Cli.peak(cli.summary("out"), row).distanceTo(place)).isLessThan(distance);
    assertThat(cli.summary("out").get(row, 3)).isCloseTo(value, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"phase, npy, 1", "parts, txt, 1", "survey, txt, 1", "ring, ohm, 0.2"})
  void eachPairShowsTheResistiveDisk(String name, String extension, double radius) {
    Cli.Result result =
        cli.run(
            "reconstruct % --reference % --method linearized --pictures 0 --out @out",
            sample(name + "_obj." + extension), sample(name + "_ref." + extension));
    assertThat(result.succeeded().err()).doesNotContain("warning");
    assertThat(cli.summary("out").rows()).isEqualTo(1);
    assertPeak(0, DISK.times(radius), 0.03 * radius, -2.03);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--method linearized",
        "--method linearized --normalize",
        "--method monotonicity --interpolation geometric"
      })
  void oneComplexFactorOnDataAndReferenceChangesNoImage(String flags) throws IOException {
    var random = new Random(1);
    List<Matrix> summaries = new ArrayList<>();
    for (int degrees : new int[] {0, 44, 46, 90, 135, 180, 270, random.nextInt(360)}) {
      Complex factor =
          ComplexUtils.polar2Complex(Math.exp(5 + random.nextGaussian()), Math.toRadians(degrees));
      write("obj.txt", values("plain_obj.csv"), factor);
      write("ref.txt", values("plain_ref.csv"), factor);
      cli.run("reconstruct @obj.txt --reference @ref.txt --pictures 0 --out @out " + flags)
          .succeeded();
      double[] peak = Arrays.copyOf(cli.summary("out").row(0), 4);
      summaries.add(Matrix.of(new double[][] {peak}));
    }
    assertThat(summaries)
        .allSatisfy(
            each -> assertThat(each.row(0)).containsExactly(summaries.get(0).row(0), within(2e-6)));
  }

  @Test
  void inspectOffersATableOfElectrodesAsOneFrame() {
    assertThat(cli.run("inspect %", sample("survey_obj.txt")).succeeded().out())
        .contains("A, B, M and N")
        .doesNotContain("26 frames", "5 frames");
  }

  @Test
  void absoluteVoltagesWithUnevenContactsAreNoDifference() {
    cli.run("reconstruct % --out @out", sample("trig_absolute.mat"))
        .refused("--reference", "--absolute");
    assertThat(cli.run("inspect %", sample("trig_absolute.mat")).succeeded().out())
        .contains("--reference");
  }

  @ParameterizedTest
  @ValueSource(strings = {"belt_v3.eit", "belt_v4.eit"})
  void aBeltShowsTheDiskAndItsQuietFramesAreMarked(String name) {
    cli.run(
            "reconstruct % --reference-frames 1-3 --method linearized --pictures 0 --out @out",
            sample(name))
        .succeeded();
    for (int frame = 1; frame <= 3; frame++) {
      assertThat(cli.row("out/summary.csv", frame)).containsEntry("signal", "no");
      assertThat(cli.row("out/summary.csv", frame + 3)).containsEntry("signal", "yes");
      assertPeak(frame + 2, DISK, 0.03, -1.63);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"enclosure", "factorization", "signed-monotonicity"})
  void aDriftAloneIsNoInclusion(String method) throws IOException {
    write("drift.txt", values("plain_ref.csv"), new Complex(1.02));
    String line = "reconstruct % --reference % --pictures 0 --out @out --method " + method;
    Cli.Result result =
        cli.run(line, folder.resolve("drift.txt"), sample("plain_ref.csv")).succeeded();
    assertThat(result.out() + result.err()).contains("a common 2 %", "no signal");
    write("bare.txt", values("plain_ref.csv"), new Complex(0.02));
    assertThat(
            cli.run("reconstruct @bare.txt --difference --pictures 0 --out @out --method " + method)
                .succeeded()
                .err())
        .contains("uniform change of the background");
    assertThat(cli.summary("out").get(0, 3)).isZero();
    assertThat(cli.run(line, sample("plain_obj.csv"), sample("plain_ref.csv")).succeeded().err())
        .doesNotContain("uniform change");
  }

  @ParameterizedTest
  @CsvSource({"1, false", "0.001, true", "1000, true"})
  void shapesDoubtsADifferenceInTheWrongUnit(double unit, boolean warns) throws IOException {
    cli.run(
            "interpolate % --reference % --out @V.csv",
            sample("plain_obj.csv"), sample("plain_ref.csv"))
        .succeeded();
    ChestFiles.csv(folder.resolve("scaled.csv"), "", cli.matrix("V.csv").times(unit).toArray());
    assertThat(
            cli.run("reconstruct @scaled.csv --method shapes --pictures 0 --out @out")
                .succeeded()
                .err()
                .contains("volts per ampere"))
        .isEqualTo(warns);
  }

  /** The body is the chest of meshes/, and a patch in its left lung fills with air. */
  @ParameterizedTest
  @CsvSource({
    "'', 0.5, 0.2",
    "' --first-electrode 90', -0.5, 0.2",
    "' --first-electrode -90 --clockwise', -0.5, -0.2",
    "' --mesh CHEST', 0.5, 0.2",
    "' --mesh CHEST --first-electrode 90', -0.5, 0.2",
    "' --mesh CHEST --first-electrode 270 --clockwise', -0.5, -0.2"
  })
  void theLeftLungIsWhereTheBeltsOrientationPutsIt(String flags, double x, double y)
      throws IOException {
    Files.copy(Reference.projectRoot().resolve("meshes/chest.geo"), folder.resolve("chest.geo"));
    double[][] rows = new double[2][];
    for (int frame = 0; frame < 2; frame++) {
      cli.run(
              "simulate --mesh @chest.geo --conductivity lung=0.3 --out @U.csv"
                  + (frame == 0 ? "" : " --inclusion 0.5,0.2,0.15=0.15"))
          .succeeded();
      rows[frame] =
          Arrays.stream(ChestFiles.ROTATED.valuesOf(new MeasurementMatrix(cli.matrix("U.csv"))))
              .map(Math::abs)
              .toArray();
    }
    ChestFiles.goe(folder.resolve("in.get"), rows);
    Cli.Result result =
        cli.run(
            "reconstruct @in.get --reference-frames 1 --out @out"
                + flags.replace("CHEST", "@chest.geo"));
    assertThat(result.succeeded().out().contains("an oval of 1 : 0.72"))
        .isNotEqualTo(flags.contains("CHEST"));
    assertThat(Cli.peak(cli.summary("out"), 1).distanceTo(new Point(x, y, 0))).isLessThan(0.15);
    assertThat(cli.summary("out").get(1, 3)).isNegative();
  }
}
