package eit.lacuna.benchmarks;

import eit.lacuna.formats.NpyWriter;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.MshReader;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Shape;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Resources;
import eit.lacuna.synthetic.BreathingChest;
import eit.lacuna.synthetic.Spoiling;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The files that the benchmarks read. Each is made when it is first asked for. */
final class Inputs {
  /** The peer's model and answer. */
  static final Path REFERENCE = Path.of("modules/benchmarks/reference");

  /** All but the meshes, which stay in the folder above it for the next run. */
  static final Path FOLDER = Path.of("build/bench/inputs");

  private static final Memo<String, Path> MADE = new Memo<>();
  private static final int HOUR = 50 * 3600;

  /** A chest's simulated frames are played forwards and backwards, with new noise. */
  private static final int SIMULATED = 600;

  /** A different electrode is detached for the last 30 % of each stretch of so many frames. */
  private static final int STRETCH = 9000;

  private Inputs() {}

  /** Those under data/ are the public recordings, which may be missing. */
  static Path file(String name) {
    if (name.startsWith("data/")) {
      return Path.of(System.getenv().getOrDefault("LACUNA_REFERENCE_DIR", ""), name);
    }
    return MADE.get(name, () -> name.endsWith(".msh") ? meshed(script(name)) : made(name));
  }

  static Mesh mesh(String name) {
    return MshReader.read(file(name), note -> {});
  }

  /** A disk with the shunt model. */
  static Simulation tank(Disk disk) {
    return new Simulation(Mesher.fromEnvironment(), disk, ElectrodeModel.SHUNT);
  }

  private static Path made(String name) {
    Path file = FOLDER.resolve(name);
    switch (name) {
      case "disk.geo" ->
          AtomicFile.writeText(
              file,
              "electrodes = 32; width = 0.03; size = 0.03; electrode_size = 0.03;\n"
                  + Resources.text(Disk.class, name));
      case "matrix.txt" -> AtomicFile.writeText(file, triplets());
      case "rod-16.csv" -> AtomicFile.writeText(file, circlingRod(16, 1000, 0.1, 0.001));
      case "rod-32.csv" -> AtomicFile.writeText(file, circlingRod(32, 1000, 0.1, 0.001));
      case "noisy.csv" -> AtomicFile.writeText(file, circlingRod(16, 1000, 0.1, 0.005));
      case "water-16.csv" -> AtomicFile.writeText(file, circlingRod(16, 1, 1, 0.001));
      case "water-32.csv" -> AtomicFile.writeText(file, circlingRod(32, 1, 1, 0.001));
      case "hour.get" -> AtomicFile.write(file, out -> writeChest(out, HOUR));
      case "ten.get" -> AtomicFile.write(file, out -> writeChest(out, 10 * HOUR));
      default -> Processes.run(Commands.line(name, FOLDER.toString()));
    }
    return file;
  }

  private static String script(String mesh) {
    return switch (mesh) {
      case "small.msh" -> peersModel(0.12);
      case "large.msh" -> peersModel(0.052);
      case "48.msh" -> cylinder(16, 0.08);
      case "72.msh" -> cylinder(24, 0.08);
      case "tenth.msh" -> cylinder(24, 0.052);
      case "huge.msh" -> cylinder(24, 0.0232);
      default -> throw new IllegalArgumentException(mesh);
    };
  }

  private static String peersModel(double size) {
    Path model = REFERENCE.resolve("model.geo");
    try {
      return Files.readString(model) + "\nMesh.CharacteristicLengthMax = " + size + ";\n";
    } catch (IOException e) {
      throw BadInputException.unreadable(model, e);
    }
  }

  /** Radius 1, height 2, three rings of electrodes. */
  private static String cylinder(int perRing, double size) {
    return "height = 2; per_ring = %s; ring_1 = 0.5; ring_2 = 1; ring_3 = 1.5; width = 0.1;\nsize = %s; electrode_size = %s;\n%s"
        .formatted(perRing, size, size, Resources.text(Cylinder.class, "cylinder.geo"));
  }

  private static Path meshed(String script) {
    Path file = FOLDER.resolveSibling(Digest.of(script).substring(0, 12) + ".msh");
    if (!Files.exists(file)) {
      AtomicFile.writeText(Path.of(file + ".geo"), script);
      Path draft = FOLDER.resolveSibling("draft.msh");
      Processes.run("\"${GMSH:-gmsh}\" -3 -v 2 -format msh41 -o " + draft + " " + file + ".geo");
      AtomicFile.write(file, out -> Files.copy(draft, out));
    }
    return file;
  }

  /** The large mesh's system, as Octave loads it. */
  private static StringBuilder triplets() {
    var text = new StringBuilder();
    ForwardModel.system(Workloads.uniform("large.msh"), Workloads.ELECTRODES)
        .forEachEntry((i, j, value) -> text.append((i + 1) + " " + (j + 1) + " " + value + "\n"));
    return text;
  }

  /** A line of adjacent values for each frame, with relative noise; the rod goes round once. */
  private static StringBuilder circlingRod(int m, int frames, double conductivity, double noise) {
    Conductivity water = tank(Disk.with(m)).conductivity(Phantom.EMPTY);
    ForwardModel empty = ForwardModel.of(water, ElectrodeModel.SHUNT);
    var random = new Random(frames);
    var text = new StringBuilder();
    for (int frame = 0; frame < frames; frame++) {
      double angle = 2 * Math.PI * frame / frames;
      var rod = new Shape.Ball(new Point(Math.cos(angle) / 2, Math.sin(angle) / 2, 0), 0.2);
      ForwardModel model = empty.at(water.with(Region.where(rod::contains), conductivity));
      text.append(
          Arrays.stream(Protocol.adjacent(m).valuesOf(model.measurements()))
              .mapToObj(value -> String.valueOf(value * (1 + noise * random.nextGaussian())))
              .collect(Collectors.joining(",", "", "\n")));
    }
    return text;
  }

  private static void writeChest(OutputStream out, int frames) throws IOException {
    Protocol protocol =
        Layout.ROTATED.protocol(16, ElectrodePattern.pairs(16, 0), ElectrodePattern.pairs(16, 0));
    Mesh disk = Disk.with(16).pixelMesh(Mesher.fromEnvironment());
    double[][] breaths = new BreathingChest(disk, SIMULATED, 1).record(protocol, 0, 1);
    int[] spoilt = IntStream.range(STRETCH * 7 / 10, STRETCH).toArray();
    var random = new Random(1);
    for (int stretch = 0; stretch < frames / STRETCH; stretch++) {
      double[][] rows = new double[STRETCH][];
      for (int t = 0; t < STRETCH; t++) {
        rows[t] =
            Arrays.stream(breaths[Math.abs(t % (2 * SIMULATED - 2) - SIMULATED + 1)])
                .map(value -> Math.abs(value) * (1 + 0.002 * random.nextGaussian()))
                .toArray();
      }
      Spoiling.DETACHED.apply(
          rows, Spoiling.channelsOn(protocol, 7 * stretch % 16), spoilt, random);
      for (double[] row : rows) {
        out.write(NpyWriter.floats(Arrays.copyOf(row, 256)));
      }
    }
  }
}
