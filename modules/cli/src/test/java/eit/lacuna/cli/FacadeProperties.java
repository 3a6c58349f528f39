package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.facade.Frames;
import eit.lacuna.facade.Model;
import eit.lacuna.facade.Result;
import eit.lacuna.facade.Settings;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Disk;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Resources;
import eit.lacuna.support.ScratchFolder;
import eit.lacuna.synthetic.BreathingChest;
import eit.lacuna.synthetic.ChangingBody;
import eit.lacuna.testmeshes.TestMeshes;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;

/**
 * The façade decides nothing: from arrays it gives the numbers that the commands give from files.
 */
class FacadeProperties {
  private static final Model DISK = Model.disk(16, new Settings());

  private final ScratchFolder scratch = ScratchFolder.create();
  private final Cli cli = new Cli(scratch.path());

  @AfterProperty
  void close() {
    scratch.close();
  }

  @Provide
  Arbitrary<String> interpolations() {
    return Arbitraries.of("linear", "geometric", "two-sided", "bayesian");
  }

  @Provide
  Arbitrary<String> methods() {
    return Arbitraries.of("monotonicity", "linearized", "factorization", "constrained", "dbar");
  }

  @Property(tries = 8, seed = "1", shrinking = ShrinkingMode.OFF)
  void interpolates(
      @ForAll long seed, @ForAll("interpolations") String method, @ForAll boolean broken) {
    boolean dead = broken && !method.equals("linear");
    Frames frames = record(seed);
    var settings = new Settings().set("method", method).set("radius", 0.7);
    cli.run(
            "interpolate @U.csv --reference @U0.csv --radius 0.7 --out @V.csv --method "
                + method
                + (dead ? " --bad-electrodes 5" : ""))
        .succeeded();

    Result.Matrices made =
        DISK.interpolate(frames, dead ? settings.set("bad_electrodes", 5) : settings);

    assertThat(made.matrices()[0]).isDeepEqualTo(cli.matrix("V.csv").toArray());
    assertThat(
            Stream.of(made.observed()[0])
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isNaN)
                .count())
        .isEqualTo(dead ? 48 + 52 - 2 : 48);
  }

  @Property(tries = 8, seed = "1", shrinking = ShrinkingMode.OFF)
  void reconstructs(@ForAll long seed, @ForAll("methods") String method) {
    Frames frames = record(seed);
    // One method shows that the default interpolation is the same, and the others take a quick one.
    boolean usual = method.equals("monotonicity");
    var settings = new Settings().set("method", method);
    cli.run(
            "reconstruct @U.csv --reference @U0.csv --pictures 0 --out @image --method "
                + method
                + (usual ? "" : " --interpolation geometric"))
        .succeeded();

    Result.Images made =
        DISK.reconstruct(frames, usual ? settings : settings.set("interpolation", "geometric"));

    boolean[] pixels = made.pixels();
    double[] values = made.values()[0];
    double[] written =
        Stream.of(cli.text("image/values.csv").lines().toList().get(1).split(",", -1))
            .skip(1)
            .mapToDouble(Double::parseDouble)
            .toArray();
    double top = Arrays.stream(written).map(Math::abs).max().orElseThrow();
    assertThat(
            IntStream.range(0, pixels.length)
                .filter(cell -> pixels[cell])
                .mapToDouble(cell -> values[cell])
                .toArray())
        .containsExactly(written, within(1e-5 * top));
  }

  @Property(tries = 2, seed = "1", shrinking = ShrinkingMode.OFF)
  void repairs(@ForAll long seed) {
    double[][] chest =
        new BreathingChest(ChangingBody.oval(TestMeshes.disk(16, 16, 8), 0.55), 60, seed)
            .record(ChestFiles.ROTATED, 0.0005, seed);
    var random = new Random(seed);
    for (int frame = 20; frame < 30; frame++) {
      for (int value = 4 * 13; value < 6 * 13; value++) {
        chest[frame][value] *= 1 + random.nextGaussian();
      }
    }
    write("chest.csv", chest);
    cli.run("repair @chest.csv --bad-electrodes 6 --force --out @mended.csv").succeeded();

    Result.Repaired made = DISK.repair(Frames.of(chest), new Settings().set("bad_electrodes", 6));

    assertThat(made.frames().real())
        .containsExactly(
            Stream.of(cli.matrix("mended.csv").toArray()).flatMapToDouble(Arrays::stream).toArray())
        .isNotEqualTo(Frames.of(chest).real());
    assertThat(made.faults()).isEqualTo(cli.text("mended.csv.faults.csv"));
  }

  @Property(tries = 1, seed = "1", shrinking = ShrinkingMode.OFF)
  void certifies(@ForAll long seed) {
    Path mesh = scratch.path().resolve("tank.geo");
    AtomicFile.writeText(
        mesh, "electrodes = 16; size = 0.1;\n" + Resources.text(Disk.class, "disk.geo"));
    Model tank = Model.read(mesh.toString(), new Settings());
    Matrix v =
        Matrix.of(tank.simulate(body(tank, new Random(seed))))
            .minus(Matrix.of(tank.simulate(tank.background())));
    write("V.csv", withoutDriven(v.toArray()));
    cli.run(
            "certify @V.csv --mesh @tank.geo --contrast 2,3 --noise 0.001 --feature 0.15 --out @theirs")
        .succeeded();

    Result.Certified proof =
        tank.certify(
            Frames.of(withoutDriven(v.toArray())),
            new Settings().set("contrast", "2,3").set("noise", 0.001).set("feature", 0.15));
    proof.write(scratch.path().resolve("ours").toString());

    assertThat(proof.lower()).isDeepEqualTo(cli.matrix("theirs/lower.csv").toArray());
    assertThat(proof.upper()).isDeepEqualTo(cli.matrix("theirs/upper.csv").toArray());
    assertThat(cli.text("ours/region.csv")).isEqualTo(cli.text("theirs/region.csv"));
    cli.run("certify --check @ours").succeeded();
  }

  /** Writes U.csv and U0.csv, with noise and without the driven values. */
  private Frames record(long seed) {
    var random = new Random(seed);
    double[][] after = withoutDriven(DISK.simulate(body(DISK, random)));
    Stream.of(after).forEach(row -> Arrays.setAll(row, k -> row[k] + 1e-6 * random.nextGaussian()));
    double[][] before = withoutDriven(DISK.simulate(DISK.background()));
    write("U.csv", after);
    write("U0.csv", before);
    return Frames.of(after).against(Frames.of(before));
  }

  private static double[] body(Model model, Random random) {
    double x = random.nextDouble(-0.3, 0.3);
    double y = random.nextDouble(-0.3, 0.3);
    return Stream.of(model.centres())
        .mapToDouble(at -> Math.hypot(at[0] - x, at[1] - y) < 0.2 ? 2.5 : 1)
        .toArray();
  }

  private static double[][] withoutDriven(double[][] u) {
    return Matrix.of(
            u.length,
            u.length,
            (j, k) -> Math.floorMod(j - k + 1, u.length) < 3 ? Double.NaN : u[j][k])
        .toArray();
  }

  private void write(String name, double[][] rows) {
    AtomicFile.writeText(
        scratch.path().resolve(name),
        Stream.of(rows)
            .map(row -> Arrays.toString(row).replaceAll("[\\[\\] ]", "") + "\n")
            .collect(Collectors.joining()));
  }
}
