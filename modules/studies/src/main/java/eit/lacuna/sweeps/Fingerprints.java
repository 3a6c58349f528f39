package eit.lacuna.sweeps;

import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Digests of all that a case's result depends on: its values, its meshes, Gmsh and the code. */
final class Fingerprints {

  private final Mesher mesher;
  private final Map<Object, String> known = new ConcurrentHashMap<>();
  private final String ownCode = ownCode();

  Fingerprints(Mesher mesher) {
    this.mesher = mesher;
  }

  /** An outside method's answer is not part of it. */
  String of(PlannedTrial trial) {
    return Digest.of(
        ofData(trial)
            + trial.values.canonical(Schema::isMethod)
            + Stream.concat(trial.interpolation.stream(), trial.reconstruction.stream())
                .map(method -> method + code(method.method().getClass()))
                .toList());
  }

  /** That of what its methods are given. */
  String ofData(PlannedTrial trial) {
    List<Object> parts = new ArrayList<>(List.of(ownCode, meshes(trial), trial.protocol.files()));
    if (trial.scene().tank() instanceof OwnMesh own) {
      parts.add(own.data().contactImpedances());
      parts.add(own.pixels().stimulation().map(Protocol::hashCode));
      Stream.of(own.data(), own.pixels())
          .forEach(each -> parts.add(each.conductivities().hashCode()));
    }
    trial.recording.ifPresent(
        files ->
            parts.add(
                known.computeIfAbsent(
                    List.of(files.sources, files.truth), unused -> files.digests())));
    return Digest.of(parts + trial.values.canonical(key -> !Schema.isMethod(key)));
  }

  /** Where a trial's meshes come from, in words. */
  String meshes(PlannedTrial trial) {
    return trial.scene().tank() instanceof OwnMesh own
        ? "own mesh " + digest(own.data().mesh()) + ", pixels " + digest(own.pixels().mesh())
        : "Gmsh " + mesher.gmshVersion();
  }

  private String digest(Mesh mesh) {
    return known.computeIfAbsent(mesh, unused -> content(mesh));
  }

  /** The mesh itself and not its file, since a script can include other files. */
  private static String content(Mesh mesh) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (int i = 0; i < mesh.nodeCount(); i++) {
      numbers.add(mesh.node(i).x()).add(mesh.node(i).y()).add(mesh.node(i).z());
    }
    for (Simplices part :
        Stream.concat(Stream.of(mesh.cells()), mesh.electrodes().stream()).toList()) {
      numbers.add(-1);
      for (int i = 0; i < part.count() * part.corners(); i++) {
        numbers.add(part.node(i / part.corners(), i % part.corners()));
      }
    }
    for (CellSet region : mesh.regions().values()) {
      numbers.add(-1);
      region.stream().forEach(numbers::add);
    }
    long hash = 0;
    for (double number : numbers.build().toArray()) {
      hash = Long.rotateLeft((hash ^ Double.doubleToLongBits(number)) * 0x9e3779b97f4a7c15L, 29);
    }
    return Digest.of(hash + " " + mesh.regions().keySet()).substring(0, 16);
  }

  /** Every jar or folder that has classes of Lacuna, so that no list of modules can go stale. */
  private String ownCode() {
    return Fingerprints.class
        .getClassLoader()
        .resources("eit/lacuna/")
        .map(url -> jarOrFolder(url.toString().replaceFirst("^jar:(.*)!/eit/lacuna/$", "$1")))
        .sorted()
        .collect(Collectors.joining());
  }

  private String code(Class<?> type) {
    String url = type.getProtectionDomain().getCodeSource().getLocation().toString();
    return known.computeIfAbsent(url, unused -> jarOrFolder(url));
  }

  private static String jarOrFolder(String url) {
    Path location = Path.of(URI.create(url));
    try (Stream<Path> files = Files.walk(location, FileVisitOption.FOLLOW_LINKS)) {
      return Digest.of(
          files.filter(Files::isRegularFile).sorted().map(Digest::ofFile).toList().toString());
    } catch (IOException e) {
      throw BadInputException.unreadable(location, e);
    }
  }
}
