package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.Notices;
import eit.lacuna.synthetic.BreathingChest;
import eit.lacuna.synthetic.ChangingBody;
import eit.lacuna.testkit.Reference;
import eit.lacuna.testmeshes.TestMeshes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Recordings in which the body, or something other than a loose electrode, is the cause. */
class RepairCasesTest {
  @TempDir Path folder;

  private Cli.Result repair(String name, String flags) {
    return new Cli(folder).run("repair % --out @out.npy --errors @errors.npy" + flags, file(name));
  }

  private static Path file(String name) {
    return Reference.sample("repair/" + name + ".npy");
  }

  private static double[] values(Path file) {
    NumericArray array = new DataSource(file, "").read(Optional.empty(), Notices.NONE);
    return IntStream.range(0, array.size()).mapToDouble(array::real).toArray();
  }

  private Stream<String> listed(String list) {
    return new Cli(folder).text("out.npy." + list + ".csv").lines().skip(1);
  }

  @ParameterizedTest
  @CsvSource({
    "breathing, ''",
    "oval, ''",
    "wall, ''",
    "metal, electrode 1 in frames 25-36",
    "doubled_current, by 2 at frame 31",
    "early_gain, --restore 3:1-12",
    "drift, electrode 9 in frames 2"
  })
  void whatABodyCouldProduceComesBackIdentical(String name, String warning) {
    Cli.Result result = repair(name, "").succeeded();
    assertThat(folder.resolve("out.npy")).hasSameBinaryContentAs(file(name));
    assertThat(folder.resolve("out.npy.faults.csv")).doesNotExist();
    assertThat(result.out().lines().toList()).last().asString().contains("replaced 0 of");
    assertThat(result.err())
        .contains(warning)
        .matches(text -> text.contains("warning") != warning.isEmpty());
  }

  @Test
  void aSwapIsUndoneFromTheMeasuredValues() {
    Cli.Result result = repair("swapped", "").succeeded();
    assertThat(result.out())
        .contains("swapped leads of electrodes 5 and 6 in frames 37-60")
        .endsWith("(15 %, a large share)\n");
    assertThat(listed("faults"))
        .containsExactly(
            "37,60,5,,,true,swapped leads with electrode 6,",
            "37,60,6,,,true,swapped leads with electrode 5,");
    assertThat(
            Arrays.stream(
                MathArrays.ebeDivide(values(folder.resolve("out.npy")), values(file("breathing")))))
        .allMatch(ratio -> Math.abs(ratio - 1) < 0.01);
  }

  @ParameterizedTest
  @CsvSource({"0, layout fixed", "2, 'skip 2, layout fixed'", "4, 'skip 4, layout fixed'"})
  void theProtocolIsFoundInTheMagnitudesOfAFlatChest(int skip, String reading) throws IOException {
    double[][] rows =
        new BreathingChest(ChangingBody.oval(TestMeshes.disk(16, 16, 8), 0.55), 16, 2)
            .record(Protocol.skip(16, skip, skip).withoutDriven(), 0.002, 2);
    Arrays.setAll(rows, t -> Arrays.stream(rows[t]).map(Math::abs).toArray());
    ChestFiles.csv(folder.resolve("in.csv"), "", rows);
    assertThat(new Cli(folder).run("repair @in.csv --out @out.csv").succeeded().out())
        .contains("16 electrodes, " + reading, "replaced 0 of");
  }

  @Test
  void aLostFrameIsOneFault() {
    repair("lost_frame", "").succeeded();
    assertThat(listed("faults")).containsExactly("31,31,,,,false,lost frame,");
  }

  @Test
  void aSuspectThatTheUserNamesIsRestoredWithinItsErrorBars() {
    repair("drift", "").succeeded();
    assertThat(listed("suspects")).singleElement().asString().matches("2\\d,60,9,,,false,.*gain.*");
    repair("drift", " --restore 9:21-").succeeded();
    assertThat(listed("suspects")).isEmpty();
    assertThat(listed("faults")).containsExactly("21,60,9,,,true,stated,");

    double[] misses =
        MathArrays.ebeSubtract(values(folder.resolve("out.npy")), values(file("breathing")));
    double[] errors = values(folder.resolve("errors.npy"));
    assertThat(Arrays.stream(errors).filter(error -> error > 0)).hasSize(40 * 52);
    assertThat(
            IntStream.range(0, errors.length)
                .filter(i -> Math.abs(misses[i]) > 2 * errors[i])
                .count())
        .isLessThan(40 * 52 * 15 / 100);
    for (String wrong : List.of("9", "17:1-5", "9:61-70", "9:30-20", "0:1-5")) {
      repair("drift", " --restore " + wrong).refused("--restore");
    }
  }

  @Test
  void limitsAreNamedAndASearchThatCostsTooMuchIsSkipped() throws IOException {
    Cli cli = new Cli(folder);
    int m = 100;
    MeasurementMatrix disk =
        MeasurementMatrix.of(
            m, (j, k) -> -1 / (0.01 + Math.pow(Math.sin(Math.PI * (j - k) / m), 2)));
    ChestFiles.csv(
        folder.resolve("many.csv"),
        "",
        Collections.nCopies(8, Protocol.adjacent(m).valuesOf(disk)).toArray(double[][]::new));
    ChestFiles.csv(folder.resolve("more.csv"), "", new double[520][520]);

    assertThat(cli.run("inspect @many.csv").succeeded().out())
        .contains("were not sought", "up to 96");
    cli.run("repair @many.csv --out @out.npy").refused("100 electrodes", "up to 96");
    cli.run("repair @more.csv --out @out.npy").refused("520 electrodes", "limit is 512");
  }
}
