package eit.lacuna.studies;

import eit.lacuna.acquisition.Patterns;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.imaging.Bound;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Digests of all that a case's result depends on: its values, its meshes, Gmsh and the code. */
final class Fingerprints {
  /** One class from each module that computes. */
  private static final List<Class<?>> CORE =
      List.of(
          Matrix.class,
          Mesh.class,
          Noise.class,
          ForwardModel.class,
          Sensitivity.class,
          Interpolator.class,
          Simulation.class,
          Patterns.class,
          Bound.class,
          PaperExample.class,
          Study.class);

  private final Mesher mesher;
  private final Map<Path, String> code = new ConcurrentHashMap<>();
  private final Map<Class<?>, String> classes = new ConcurrentHashMap<>();
  private final Map<Mesh, String> meshes = new ConcurrentHashMap<>();

  Fingerprints(Mesher mesher) {
    this.mesher = mesher;
  }

  String of(PlannedTrial trial) {
    Stream<Class<?>> methods =
        Stream.concat(trial.interpolation().stream(), trial.reconstruction().stream())
            .map(Object::getClass);
    return Digest.of(
        trial.values().canonical(key -> true)
            + "\n"
            + meshes(trial)
            + trial.protocol().files()
            + "\n"
            + Stream.concat(CORE.stream(), methods)
                .map(type -> classes.computeIfAbsent(type, this::code))
                .toList());
  }

  /** Where a trial's meshes come from, in words. */
  String meshes(PlannedTrial trial) {
    return trial.scene().tank() instanceof OwnMesh own
        ? "own mesh "
            + meshes.computeIfAbsent(own.mesh(), Fingerprints::content)
            + ", pixels "
            + meshes.computeIfAbsent(own.pixels(), Fingerprints::content)
        : "Gmsh " + mesher.gmshVersion();
  }

  /** The mesh itself and not its file, since a script can include other files. */
  private static String content(Mesh mesh) {
    long hash = 0;
    Stream<DoubleStream> parts =
        Stream.of(
                IntStream.range(0, mesh.nodeCount())
                    .mapToObj(mesh::node)
                    .map(p -> DoubleStream.of(p.x(), p.y(), p.z())),
                Stream.concat(Stream.of(mesh.cells()), mesh.electrodes().stream())
                    .map(
                        s ->
                            IntStream.rangeClosed(0, s.count() * s.corners())
                                .mapToDouble(
                                    i ->
                                        i == 0
                                            ? -1
                                            : s.node(
                                                (i - 1) / s.corners(), (i - 1) % s.corners()))),
                mesh.regions().values().stream()
                    .map(
                        cells ->
                            IntStream.concat(IntStream.of(-1), cells.stream()).asDoubleStream()))
            .flatMap(Function.identity());
    for (double number : parts.flatMapToDouble(Function.identity()).toArray()) {
      hash = Long.rotateLeft((hash ^ Double.doubleToLongBits(number)) * 0x9e3779b97f4a7c15L, 29);
    }
    return Digest.of(hash + " " + mesh.regions().keySet()).substring(0, 16);
  }

  private String code(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    try {
      return code.computeIfAbsent(Path.of(source.getLocation().toURI()), Fingerprints::jarOrFolder);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String jarOrFolder(Path location) {
    try (Stream<Path> files = Files.walk(location, FileVisitOption.FOLLOW_LINKS)) {
      return Digest.of(
          files.filter(Files::isRegularFile).sorted().map(Digest::ofFile).toList().toString());
    } catch (IOException e) {
      throw BadInputException.unreadable(location, e);
    }
  }
}
