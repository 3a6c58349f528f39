package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Names;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Texts;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A file of numbers, whose format is told by its content: an {@link InstrumentFormat}, text, NPY,
 * NPZ, MAT, HDF5 or XLSX, perhaps packed by gzip. Most of these hold named variables.
 */
public final class DataFile {
  private static final Lazy<List<InstrumentFormat>> INSTRUMENTS = new Lazy<>();

  private static final int SHOWN = 20;

  private final Path path;
  private final Variables variables;
  private final List<String> names;

  private final Notices notes;

  private DataFile(Path path, Variables variables, Notices notes) {
    this.notes = notes;
    this.path = path;
    this.variables = variables;
    this.names = has("") ? List.of("") : variables.listed();
  }

  /**
   * Opens a file, a pipe, or standard input for the name "-". A pipe is read anew each time.
   *
   * @param mark the decimal mark of a text file, or empty to work it out
   * @param notes is told what was skipped or assumed
   */
  public static DataFile open(Path path, Optional<DecimalMark> mark, Consumer<String> notes) {
    Pipes pipes = Pipes.current();
    Notices named = Notices.of(notes).about(path);
    Optional<NumericArray> handed = pipes.handed(path);
    if (handed.isPresent()) {
      return new DataFile(path, Variables.of(handed.get()), named);
    }
    try {
      boolean piped = DataSource.isStandardInput(path) || !Files.isRegularFile(path);
      Path file = piped ? pipes.copyOf(path) : path;
      Unpacking.requireWithin(piped ? Files.size(file) : 0, Pipes.MOST_BYTES);
      return new DataFile(path, variables(file, false, mark, named), named);
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    } catch (BadInputException e) {
      throw e.in(path);
    } finally {
      Reference.reachabilityFence(pipes);
    }
  }

  private static Variables variables(
      Path path, boolean unpacked, Optional<DecimalMark> mark, Notices notes) throws IOException {
    ByteBuffer bytes = Spool.mapStart(path).order(ByteOrder.LITTLE_ENDIAN);
    String start = Spool.start(bytes, 2048);
    if (start.isEmpty()) {
      throw new BadInputException("the file", "it is empty", "Give a file with measurements.");
    } else if (start.startsWith("\u001f\u008b") && !unpacked) {
      return Unpacking.gunzipped(path, bytes, inner -> variables(inner, true, mark, notes));
    }
    OtherFiles.refuseMeshes(start, bytes);
    for (InstrumentFormat format : INSTRUMENTS.get(() -> InstrumentFormat.catalogue().all())) {
      List<NumericArray> recordings =
          format.read(path, bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN), notes);
      if (!recordings.isEmpty()) {
        Spool.requireMappable(path);
        return ofInstrument(recordings, notes);
      }
    }
    if (start.startsWith(NpyReader.MAGIC)) {
      return Variables.of(NpyReader.read(Spool.map(path), notes));
    } else if (start.startsWith(HdfReader.MAGIC) || start.startsWith(HdfReader.MAGIC, 512)) {
      return HdfReader.read(path, notes);
    } else if (start.startsWith("PK\3\4")) {
      return ZipReader.read(path, mark, notes);
    } else if (Mat5Reader.recognises(start)) {
      return Mat5Reader.read(path);
    } else if (OctaveReader.START.matcher(start).lookingAt()) {
      return OctaveReader.read(path);
    }

    OtherFiles.refuseUnread(start, bytes);
    Optional<UnifiedFile> unified = UnifiedFile.read(path);
    if (unified.isPresent()) {
      return Variables.of(unified.get().frame(notes));
    }
    boolean versionFour =
        path.toString().toLowerCase(Locale.ROOT).endsWith(".mat") && start.contains("\0");
    return versionFour
        ? Mat4Reader.read(path)
        : Variables.of(TextReader.read(() -> Texts.open(path), mark, notes));
  }

  private static Variables ofInstrument(List<NumericArray> recordings, Notices notes) {
    Variables variables = Variables.of(recordings.get(0));
    int count = recordings.size();
    for (int i = 0; count > 1 && i <= count; i++) {
      NumericArray recording = recordings.get(Math.max(0, i - 1));
      Notice note = FileNotes.SEVERAL_RECORDINGS.of(count, Math.max(1, i), i == 0 ? 2 : "");
      variables.all.put(
          i == 0 ? "" : String.valueOf(i),
          () -> {
            notes.add(note);
            return recording;
          });
    }
    return variables;
  }

  /** The names of the numeric variables; the one empty name for a file that has no names. */
  public List<String> names() {
    return names;
  }

  /** The names of all variables, numeric or not, and of the numeric parts of those with parts. */
  Stream<String> allNames() {
    return Stream.concat(variables.stored.stream(), names.stream()).distinct();
  }

  /** Every name of numbers or text, also those that pick an element. */
  Stream<String> everyName() {
    return Stream.concat(variables.all.keySet().stream(), variables.texts.keySet().stream());
  }

  /** The short text of that name; "?" if it holds something that is neither that nor numbers. */
  Optional<String> text(String name) {
    return Optional.ofNullable(variables.texts.get(name));
  }

  /** The names of the arrays that are the nodes and the cells of a mesh, and so no voltages. */
  public Set<String> meshArrays() {
    List<String> judged =
        names.size() > 1 ? names.subList(0, Math.min(names.size(), SHOWN)) : List.of();
    Map<String, NumericArray> arrays = new HashMap<>();
    judged.forEach(name -> readable(name).ifPresent(array -> arrays.put(name, array)));
    return OtherFiles.meshArrays(arrays);
  }

  /**
   * Refuses a file that has the arrays of a mesh and no other.
   *
   * @throws BadInputException if it is one
   */
  public void requireMoreThanAMesh() {
    Set<String> mesh = meshArrays();
    if (!mesh.isEmpty() && names.stream().filter(this::isArray).allMatch(mesh::contains)) {
      String problem = "holds the nodes and cells of a mesh, " + mesh + ", and no voltages";
      throw new BadInputException(path, problem, OtherFiles.MESH_REMEDY);
    }
  }

  /** Whether there is a variable of that name, which may pick an element as {@code s(2).v} does. */
  boolean has(String name) {
    return variables.all.containsKey(name);
  }

  /**
   * The array of that name or, for the empty name, the file's only one with more than one value.
   * The parts of a name may be joined by dots or by slashes.
   */
  public NumericArray array(String name) {
    // Octave keeps each variable of an HDF5 file in a group, under the name "value".
    String dotted = name.replaceFirst("^/", "").replace('/', '.');
    for (String key : List.of(name, dotted, dotted.replaceAll("\\.value(?=\\.|$)", ""))) {
      Supplier<NumericArray> named = variables.all.getOrDefault(key, variables.flags.get(key));
      if (named != null) {
        try {
          return named.get();
        } catch (BadInputException e) {
          throw (key.isEmpty() ? e : e.in("'" + key + "'")).in(path);
        }
      }
    }
    if (name.isEmpty()) {
      return array(onlyName());
    }
    int count = variables.all.size() - 1;
    if (has("") && has("1")) {
      String problem = "has only " + count + " frequencies or recordings";
      throw new BadInputException(path, problem, "Name one from 1 to " + count + ".");
    }
    String remedy = has("") ? "Leave the name out." : Names.suggest(name, names);
    throw new BadInputException(path, "has no numeric variable '" + name + "'", remedy);
  }

  /** The array of that name, unless it cannot be read. */
  public Optional<NumericArray> readable(String name) {
    try {
      return Optional.of(array(name));
    } catch (BadInputException unreadable) {
      return Optional.empty();
    }
  }

  private boolean isArray(String name) {
    return readable(name).filter(array -> array.size() > 1).isPresent();
  }

  private String onlyName() {
    requireMoreThanAMesh();
    String remedy = "Name a numeric variable as " + path + ":VARIABLE; lacuna inspect lists them.";
    List<String> arrays = names.stream().filter(this::isArray).limit(SHOWN).toList();
    if (arrays.size() > 1) {
      String listed = arrays.size() < SHOWN ? "" + arrays : "such as " + arrays;
      throw new BadInputException(path, "holds several arrays, " + listed, remedy);
    }
    Optional<String> unread = names.stream().filter(each -> readable(each).isEmpty()).findFirst();
    if (arrays.isEmpty()) {
      // Asking for the unreadable one gives the cause.
      return unread.orElseThrow(
          () -> new BadInputException(path, "holds no numeric array", remedy));
    }
    unread.ifPresent(other -> notes.add(FileNotes.UNREADABLE_VARIABLE.of(arrays.get(0), other)));
    return arrays.get(0);
  }
}
