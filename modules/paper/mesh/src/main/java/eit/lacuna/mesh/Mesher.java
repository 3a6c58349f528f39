package eit.lacuna.mesh;

import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Notices;
import eit.lacuna.support.ScratchFolder;
import eit.lacuna.support.Texts;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Gives meshes for files and scripts, and keeps those that Gmsh made in a cache.
 *
 * <p>A cache entry is keyed on the script, its parameters and the Gmsh version. Entries appear
 * atomically and only after they were read and checked, so processes can share the folder.
 */
public final class Mesher {
  /** The words by which a script reads a file, asks after one, or asks where it lies itself. */
  private static final Pattern READS_OTHER_FILES =
      Pattern.compile(
          "\\b(Include|Merge\\w*|\\w+FromFile|\\w*FileName|FileExists|CurrentDir\\w*|\\w+Path|GetEnv)\\b");

  private final Gmsh gmsh;
  private final Optional<Path> cache;

  /** Statements that follow every script that reads no other file. */
  private final String epilogue;

  private final boolean allowsCommands;

  private Mesher(Gmsh gmsh, Optional<Path> cache, String epilogue, boolean allowsCommands) {
    this.allowsCommands = allowsCommands;
    this.epilogue = epilogue;
    this.gmsh = gmsh;
    this.cache = cache;
  }

  /** A mesher that keeps its meshes in that folder. */
  public Mesher(Gmsh gmsh, Path cache) {
    this(gmsh, Optional.of(cache), "", false);
  }

  /** The usual mesher, with its cache in {@code LACUNA_CACHE} or else the user's cache folder. */
  public static Mesher fromEnvironment() {
    Path home = folderIn("HOME").orElse(Path.of(System.getProperty("user.home")));
    Path usual = folderIn("XDG_CACHE_HOME").orElse(home.resolve(".cache")).resolve("lacuna");
    return new Mesher(Gmsh.fromEnvironment(), folderIn("LACUNA_CACHE").orElse(usual));
  }

  /** A mesher with the same Gmsh that keeps nothing, for meshes that are needed once. */
  public Mesher withoutCache() {
    return new Mesher(gmsh, Optional.empty(), epilogue, allowsCommands);
  }

  /** This mesher, with or without leave for a user's script to run programs and write files. */
  public Mesher allowingCommands(boolean allowed) {
    return new Mesher(gmsh, cache, epilogue, allowed);
  }

  /**
   * A mesher that makes other meshes of the same quality, as another version of Gmsh would.
   *
   * @param seed decides Gmsh's random numbers, and a change of up to 3 % in the element sizes
   * @param folder where it keeps its meshes
   */
  public Mesher remeshing(int seed, Path folder) {
    double factor = 1 + new SplittableRandom(seed).nextInt(-300, 301) / 1e4;
    String statements =
        "\nMesh.RandomSeed = %s;\nMesh.CharacteristicLengthFactor = %s;"
            .formatted(seed + 1, factor);
    return new Mesher(gmsh, Optional.of(folder), statements, allowsCommands);
  }

  /** The version of the Gmsh in use. */
  public String gmshVersion() {
    return gmsh.version();
  }

  /**
   * The mesh of a {@code .geo} script or in an MSH file; see {@link MshReader#read}.
   *
   * @throws BadInputException if a script could run a program or write a file, unless that is
   *     allowed
   */
  public Mesh load(Path file, Consumer<String> notes) {
    if (!isScript(file)) {
      return MshReader.read(file, notes);
    }
    try {
      byte[] content = Files.readAllBytes(file);
      String text =
          new String(Texts.toUtf8(content), StandardCharsets.UTF_8).replaceAll("\r\n?", "\n");
      var script = new GeoScript(file.toString(), text, new TreeMap<>());
      // The key would miss changes to the other files, so such a script is meshed every time.
      boolean readsOthers =
          READS_OTHER_FILES.matcher(text).find() || Files.exists(Path.of(file + ".opt"));
      try {
        ScriptGuard.requireHarmless(
            file, readsOthers ? content : text.getBytes(StandardCharsets.UTF_8));
      } catch (BadInputException commands) {
        if (!allowsCommands) {
          throw commands;
        }
        readsOthers = true;
      }
      return readsOthers
          ? generate(script, Optional.of(file), Optional.empty(), Notices.of(notes))
          : mesh(script, Notices.of(notes));
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** Whether {@link #load} would pass the file to Gmsh. */
  public static boolean isScript(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".geo");
  }

  /** The mesh of a script that reads no other file. */
  public Mesh mesh(GeoScript script) {
    return mesh(script, Notices.NONE);
  }

  private Mesh mesh(GeoScript script, Notices notes) {
    Optional<Path> entry = cache.map(folder -> entryIn(folder, script));
    if (entry.isPresent() && Files.isRegularFile(entry.get())) {
      try {
        return MshReader.read(entry.get(), script.name(), notes);
      } catch (BadInputException damaged) {
        notes.add(MeshNotes.CACHE_DAMAGED.of().about(entry.get()));
      }
    }
    return generate(script, Optional.empty(), entry, notes);
  }

  private Path entryIn(Path folder, GeoScript script) {
    String key =
        gmsh.versionNotedIn(folder) + "\n" + script.parameters() + "\n" + script.text() + epilogue;
    return folder.resolve(Digest.of(key).substring(0, 32) + ".msh");
  }

  private Mesh generate(
      GeoScript script, Optional<Path> original, Optional<Path> entry, Notices notes) {
    try (var scratch = ScratchFolder.create()) {
      Path source = original.orElse(scratch.path().resolve("model.geo"));
      if (original.isEmpty()) {
        // Gmsh ignores a last statement that no line end follows.
        AtomicFile.writeText(source, script.text() + epilogue + "\n");
      }
      Path output = scratch.path().resolve("model.msh");
      gmsh.mesh(script.name(), source, script.parameters(), output);
      Mesh mesh = MshReader.read(output, script.name(), notes);
      try {
        entry.ifPresent(target -> AtomicFile.write(target, out -> Files.copy(output, out)));
      } catch (BadInputException unwritable) {
        notes.add(MeshNotes.NOT_CACHED.of());
      }
      return mesh;
    }
  }

  private static Optional<Path> folderIn(String variable) {
    return Optional.ofNullable(System.getenv(variable)).filter(v -> !v.isBlank()).map(Path::of);
  }
}
