package eit.lacuna.mesh;

import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A file in the mesh cache with the version that one Gmsh executable has told. Starting Gmsh just
 * to ask takes longer than reading a small mesh. The note serves only to find cached meshes, and
 * lapses when the executable changes.
 */
record VersionNote(Path file) {
  /** Empty for a script or a launcher, which could start another Gmsh each time. */
  static Optional<VersionNote> of(String executable, Path cache) {
    try {
      Stream<Path> places =
          executable.contains(File.separator)
              ? Stream.of(Path.of(executable))
              : Arrays.stream(
                      System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                  .map(folder -> Path.of(folder, executable));
      Path real =
          places.filter(Files::isExecutable).findFirst().orElseThrow(IOException::new).toRealPath();
      try (InputStream in = Files.newInputStream(real)) {
        if (in.read() == '#' || !String.valueOf(real.getFileName()).startsWith("gmsh")) {
          return Optional.empty();
        }
      }
      String state =
          real + " " + Files.size(real) + " " + Files.getLastModifiedTime(real).toMillis();
      return Optional.of(
          new VersionNote(cache.resolve(Digest.of(state).substring(0, 32) + ".version")));
    } catch (IOException | InvalidPathException unknown) {
      return Optional.empty();
    }
  }

  Optional<String> read() {
    try {
      return Optional.of(Files.readString(file));
    } catch (IOException none) {
      return Optional.empty();
    }
  }

  void write(String version) {
    try {
      if (!read().equals(Optional.of(version))) {
        AtomicFile.writeText(file, version);
      }
    } catch (BadInputException unwritable) {
      // Gmsh is then asked again next time.
    }
  }
}
