package eit.lacuna.benchmarks;

import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.MshReader;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The benchmarks' disks, and their 3D meshes, kept as text MSH files under build/bench. */
final class BenchMeshes {
  static final double SMALL = 0.12;
  static final double LARGE = 0.052;
  static final Path FOLDER = Path.of("build", "bench");

  /** The peer's model and answer. */
  static final Path REFERENCE = Path.of("modules/benchmarks/reference");

  /** The public recordings, which may be missing. */
  static final Path RECORDINGS =
      Path.of(System.getenv().getOrDefault("LACUNA_REFERENCE_DIR", ""), "data");

  private BenchMeshes() {}

  static Mesh read(double size) {
    return MshReader.read(file(size), note -> {});
  }

  /** The peer's model at an element size. */
  static Path file(double size) {
    Path model = REFERENCE.resolve("model.geo");
    try {
      return meshed(Files.readString(model) + "\nMesh.CharacteristicLengthMax = " + size + ";\n");
    } catch (IOException e) {
      throw BadInputException.unreadable(model, e);
    }
  }

  /** Radius 1, height 2, three rings of electrodes. */
  static Path cylinder(int perRing, double size) {
    return meshed(
        "height = 2; per_ring = "
            + perRing
            + "; ring_1 = 0.5; ring_2 = 1; ring_3 = 1.5; width = 0.1;\n"
            + ("size = " + size + "; electrode_size = " + size + ";\n")
            + Resources.text(Cylinder.class, "cylinder.geo"));
  }

  private static Path meshed(String script) {
    Path file = FOLDER.resolve(Digest.of(script).substring(0, 12) + ".msh");
    if (!Files.exists(file)) {
      Path source = Path.of(file + ".geo");
      AtomicFile.writeText(source, script);
      String gmsh =
          Optional.ofNullable(System.getenv("GMSH")).filter(v -> !v.isBlank()).orElse("gmsh");
      Path draft = FOLDER.resolve("draft.msh");
      Processes.run(Map.of(), List.of(gmsh, "-3", "-v", 2, "-format", "msh41", "-o", draft, source))
          .succeeded();
      AtomicFile.write(file, out -> Files.copy(draft, out));
    }
    return file;
  }

  /** A disk with the shunt model. */
  static Simulation tank(Disk disk) {
    return new Simulation(Mesher.fromEnvironment(), disk, ElectrodeModel.SHUNT);
  }

  /** One frame of a tank, with that relative noise. */
  static MeasurementMatrix frame(Simulation tank, double noise) {
    return new Noise(noise, 1).addTo(tank.difference(RandomPhantoms.inDisk(1)));
  }
}
