package eit.lacuna.mesh;

import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Program;
import eit.lacuna.support.ScratchFolder;
import eit.lacuna.support.Texts;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Gmsh executable, run with a time limit and judged by its status and its log. */
public final class Gmsh {
  private static final Duration DEFAULT_LIMIT = Duration.ofMinutes(30);

  /** The statuses after SIGHUP, SIGINT, SIGKILL and SIGTERM. */
  private static final Set<Integer> STOPPED = Set.of(129, 130, 137, 143);

  private final String executable;
  private final Duration timeLimit;
  private @Nullable String version;

  /** The executable of that name or path, each run of which may take so long. */
  public Gmsh(String executable, Duration timeLimit) {
    this.executable = executable;
    this.timeLimit = timeLimit;
  }

  /** The executable in {@code GMSH} or on the path, limited to {@code LACUNA_GMSH_SECONDS}. */
  public static Gmsh fromEnvironment() {
    String executable = Objects.requireNonNullElse(System.getenv("GMSH"), "");
    String seconds = Objects.requireNonNullElse(System.getenv("LACUNA_GMSH_SECONDS"), "");
    if (!seconds.matches("|[1-9]\\d{0,8}")) {
      throw new BadInputException(
          "LACUNA_GMSH_SECONDS", "'" + seconds + "' is no time limit", "Give whole seconds.");
    }
    return new Gmsh(
        executable.isBlank() ? "gmsh" : executable,
        seconds.isEmpty() ? DEFAULT_LIMIT : Duration.ofSeconds(Long.parseLong(seconds)));
  }

  /** What Gmsh calls its version, such as 4.8.4. */
  public synchronized String version() {
    if (version == null) {
      version =
          run(executable, List.of("--version")).stream()
              .map(String::strip)
              .filter(line -> line.matches("\\d+\\.\\d+\\S*"))
              .findFirst()
              .orElseThrow(() -> unusable("it does not tell its version"));
    }
    return version;
  }

  /**
   * The {@link #version}, from a note in a folder, since starting Gmsh just to ask takes longer
   * than reading a small mesh. The note lapses when the executable changes.
   */
  String versionNotedIn(Path folder) {
    Optional<Path> note =
        state().map(state -> folder.resolve(Digest.of(state).substring(0, 32) + ".version"));
    String noted = note.map(file -> Texts.head(file, 100)).orElse("");
    if (!noted.isEmpty()) {
      return noted;
    }
    String told = version();
    try {
      note.ifPresent(file -> AtomicFile.writeText(file, told));
    } catch (BadInputException unwritable) {
      // Gmsh is then asked again next time.
    }
    return told;
  }

  /** Empty for a script or a launcher, which could start another Gmsh each time. */
  private Optional<String> state() {
    String folders =
        executable.contains(File.separator) ? "" : System.getenv().getOrDefault("PATH", "");
    try {
      Path real =
          Arrays.stream(folders.split(File.pathSeparator, -1))
              .map(folder -> Path.of(folder, executable))
              .filter(Files::isExecutable)
              .findFirst()
              .orElseThrow(IOException::new)
              .toRealPath();
      return Texts.head(real, 1).equals("#")
              || !String.valueOf(real.getFileName()).startsWith("gmsh")
          ? Optional.empty()
          : Optional.of(
              real + " " + Files.size(real) + " " + Files.getLastModifiedTime(real).toMillis());
    } catch (IOException | InvalidPathException unknown) {
      return Optional.empty();
    }
  }

  /** Meshes a script in its full dimension; messages call the script {@code name}. */
  void mesh(Object name, Path script, SortedMap<String, Double> parameters, Path output) {
    List<String> arguments = new ArrayList<>();
    parameters.forEach(
        (key, value) ->
            arguments.addAll(
                List.of("-setnumber", key, BigDecimal.valueOf(value).toPlainString())));
    arguments.addAll(List.of("-3", "-nt", "1", "-v", "2", "-format", "msh41", "-bin"));
    arguments.addAll(
        List.of("-o", output.toAbsolutePath().toString(), script.toAbsolutePath().toString()));
    List<String> log = run(name, arguments);
    if (!Files.isRegularFile(output)) {
      throw failure(name, "wrote no mesh", log);
    }
  }

  private List<String> run(Object name, List<String> arguments) {
    try (var scratch = ScratchFolder.create()) {
      // GMSH_HOME keeps the user's saved options out of the mesh.
      Program.Result result =
          new Program(
                  Stream.concat(Stream.of(executable), arguments.stream()).toList(),
                  Optional.empty(),
                  Map.of("GMSH_HOME", scratch.path().toString(), "OMP_NUM_THREADS", "1"))
              .run(timeLimit, () -> {});
      List<String> log = result.log();
      if (result.status().isEmpty()) {
        throw new BadInputException(
            name,
            "Gmsh did not finish within the time limit of " + timeLimit.toSeconds() + " s",
            "Use a coarser mesh or raise LACUNA_GMSH_SECONDS.");
      }
      int status = result.status().getAsInt();
      if (STOPPED.contains(status)) {
        throw new BadInputException(
            name,
            "Gmsh was stopped from outside (status " + status + ")",
            "Run again; if memory ran out, use a coarser mesh.");
      }
      if (status != 0 || log.stream().anyMatch(Gmsh::isError)) {
        throw failure(name, status == 0 ? "reported errors" : "failed with status " + status, log);
      }
      return log;
    } catch (IOException e) {
      throw unusable(String.valueOf(e.getMessage()));
    }
  }

  private static boolean isError(String line) {
    return line.startsWith("Error") || line.startsWith("Fatal");
  }

  private static BadInputException failure(Object name, String what, List<String> log) {
    boolean hasErrors = log.stream().anyMatch(Gmsh::isError);
    String shown =
        log.stream()
            .filter(line -> !hasErrors || isError(line))
            .limit(Program.LINES_SHOWN)
            .map(line -> "\n  " + line)
            .collect(Collectors.joining());
    return new BadInputException(
        name, "Gmsh " + what + shown, "\nMend the geometry; opening it in Gmsh shows the fault.");
  }

  private BadInputException unusable(String reason) {
    return new BadInputException(
        executable,
        "Gmsh cannot be run (" + reason + ")",
        "Install it (sudo apt-get install gmsh, or brew install gmsh) or set GMSH to its path.");
  }
}
