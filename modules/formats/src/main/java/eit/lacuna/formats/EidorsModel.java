package eit.lacuna.formats;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.MeshArrays;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a forward model of EIDORS: a struct with nodes, elems and electrode, wherever it is nested.
 */
public final class EidorsModel {
  private final DataFile file;

  /** With its dot, or empty for fields that were saved as variables. */
  private final String prefix;

  private EidorsModel(DataFile file, String name) {
    this.file = file;
    this.prefix = dotted(name);
  }

  /** Those with electrodes in a file; the ones for the forward problem alone, if it marks any. */
  public static List<String> namesIn(DataFile file) {
    List<String> all =
        file.names().stream()
            .filter(name -> name.matches("(.*\\.)?elems"))
            .map(name -> name.replaceFirst("\\.?elems$", ""))
            .filter(name -> new EidorsModel(file, name).isComplete())
            .toList();
    List<String> forward = all.stream().filter(name -> !name.endsWith("rec_model")).toList();
    return forward.isEmpty() ? all : forward;
  }

  static ModelFile read(DataSource source, Notices notes) {
    DataFile file = DataFile.open(source.file(), Optional.empty(), notes);
    List<String> names =
        Stream.concat(
                Stream.of(source.variable(), source.variable() + ".fwd_model")
                    .filter(name -> new EidorsModel(file, name).isComplete())
                    .limit(1),
                namesIn(file).stream().filter(name -> name.startsWith(dotted(source.variable()))))
            .distinct()
            .toList();
    // Images and inverse models often carry copies of one forward model.
    if (names.stream().map(name -> new EidorsModel(file, name).outline()).distinct().count() != 1) {
      throw new BadInputException(
          source,
          names.isEmpty()
              ? "holds no EIDORS model with nodes, elems and electrode"
              : "holds several models, " + names,
          "Name a forward model as " + source.file() + ":VARIABLE; lacuna inspect lists them.");
    }
    try {
      return new EidorsModel(file, names.get(0)).model(names, source, notes.about(source));
    } catch (BadInputException e) {
      throw e.in(source.file());
    }
  }

  private static String dotted(String name) {
    return name.isEmpty() ? "" : name + ".";
  }

  private boolean isComplete() {
    return file.has(prefix + "nodes")
        && file.has(prefix + "elems")
        && (file.has(prefix + "electrode(1).nodes") || file.has(prefix + "electrode(1).faces"));
  }

  /** Enough to tell two models apart. */
  private List<Integer> outline() {
    Stream<String> fields =
        Stream.concat(
            Stream.of(
                "nodes", "elems", "stimulation(1).stim_pattern", "stimulation(1).meas_pattern"),
            Stream.of("electrode(1).nodes", "electrode(2).nodes", "electrode(1).z_contact"));
    return fields.map(field -> Arrays.hashCode(values(field).toArray())).toList();
  }

  private ModelFile model(List<String> copies, DataSource source, Notices notes) {
    NumericArray nodes = file.array(prefix + "nodes");
    NumericArray cells = file.array(prefix + "elems");
    int axes = nodes.shape().size() == 2 ? nodes.shape().get(1) : 0;
    int corners = cells.shape().size() == 2 ? cells.shape().get(1) : 0;
    if (axes < 2 || axes > 3 || corners < 3 || corners > axes + 1) {
      throw new BadInputException(
          prefix + "elems",
          "with nodes of " + nodes + ", its " + cells + " values are no triangles or tetrahedra",
          "Give a model of first-order elements.");
    }
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < nodes.shape().get(0); i++) {
      points.add(new Point(nodes.real(i, 0), nodes.real(i, 1), axes == 3 ? nodes.real(i, 2) : 0));
    }
    int[] numbers = cells.reals().mapToInt(node -> (int) node).toArray();
    var arrays = new MeshArrays(points, new Simplices(corners, numbers));
    List<Double> impedances = new ArrayList<>();
    double imaginaryShare = 0;
    for (String name : elements("electrode", "nodes", "faces")) {
      var under = DoubleStream.concat(values(name + "nodes"), values(name + "faces"));
      arrays.addElectrode(under.mapToObj(node -> (int) node).collect(Collectors.toSet()));
      double impedance = values(name + "z_contact").findFirst().orElse(0);
      impedances.add(impedance);
      if (impedance > 0) {
        double imaginary = file.array(prefix + name + "z_contact").imaginary(0);
        imaginaryShare = Math.max(imaginaryShare, Math.abs(imaginary) / impedance);
      }
    }
    Mesh mesh = arrays.mesh(notes);
    boolean hasContacts =
        impedances.stream().allMatch(z -> z > 0 && Double.isFinite(z))
            && mesh.electrodes().stream().allMatch(patch -> patch.corners() == mesh.dimension());
    Optional<Protocol> stimulation = stimulation("stimulation", mesh.electrodes().size(), notes);
    Object values = stimulation.<Object>map(Protocol::size).orElse("");
    double least = Collections.min(impedances);
    double most = Collections.max(impedances);
    notes.add(
        hasContacts
            ? FileNotes.EIDORS_CONTACTS.of(least, most > least ? most : Double.NaN, values)
            : FileNotes.EIDORS_SHUNT.of(values));
    if (hasContacts && imaginaryShare > 0) {
      notes.add(FileNotes.EIDORS_COMPLEX_CONTACTS.of(imaginaryShare));
    }
    var sigma = conductivities(images(copies, source, notes), cells.shape().get(0), mesh, notes);
    return new ModelFile(mesh, hasContacts ? impedances : List.of(), stimulation, sigma);
  }

  /** The different images that hold copies of the model. */
  private List<EidorsImage> images(List<String> copies, DataSource source, Notices notes) {
    String remedy =
        "Save its conductivity as elem_data, or take the model alone as %s:%s."
            .formatted(source.file(), copies.get(0));
    try {
      return copies.stream()
          .filter(name -> name.endsWith("fwd_model"))
          .flatMap(
              name -> EidorsImage.read(file, name.replaceFirst("fwd_model$", ""), remedy).stream())
          .distinct()
          .toList();
    } catch (BadInputException unmapped) {
      if (!source.variable().endsWith("fwd_model")) {
        throw unmapped;
      }
      notes.add(FileNotes.EIDORS_CONDUCTIVITY_UNUSED.of("it cannot be mapped to a conductivity"));
      return List.of();
    }
  }

  /** The images' conductivity, if they have one, and it is one for the model's cells. */
  private static List<Double> conductivities(
      List<EidorsImage> found, int elements, Mesh mesh, Notices notes) {
    if (found.isEmpty()) {
      return List.of();
    }
    List<Double> own = found.get(0).values();
    String cause = "";
    if (found.size() > 1) {
      cause = "the file's images differ in it; name one as FILE:VARIABLE";
    } else if (own.size() != 1 && (own.size() != elements || elements != mesh.cellCount())) {
      cause = "it has " + own.size() + " values for " + mesh.cellCount() + " cells";
    } else if (found.get(0).isComplex()
        || !own.stream().allMatch(value -> value > 0 && Double.isFinite(value))) {
      cause = "it is not real and positive everywhere";
    } else {
      return own.size() == 1 ? Collections.nCopies(mesh.cellCount(), own.get(0)) : own;
    }
    notes.add(FileNotes.EIDORS_CONDUCTIVITY_UNUSED.of(cause));
    return List.of();
  }

  /** Those of every struct array with both patterns, in a model or by itself. */
  public static List<Protocol> stimulationsIn(DataFile file) {
    var whole = new EidorsModel(file, "");
    Set<Protocol> found = new LinkedHashSet<>();
    for (String name : file.names()) {
      if (name.endsWith(".stim_pattern")) {
        String array = name.replaceFirst("\\.stim_pattern$", "");
        int m = (int) whole.values(array + "(1).stim_pattern").count();
        whole.stimulation(array, m, Notices.NONE).ifPresent(found::add);
      }
    }
    return List.copyOf(found);
  }

  /** Each element has its currents, and a row of weights for each of its measurements. */
  private Optional<Protocol> stimulation(String array, int m, Notices notes) {
    List<Channel> channels = new ArrayList<>();
    for (String name : elements(array, "stim_pattern", "meas_pattern")) {
      double[] currents = values(name + "stim_pattern").toArray();
      double[] weights = values(name + "meas_pattern").toArray();
      if (m == 0
          || currents.length != m
          || weights.length % m != 0
          || !DoubleStream.concat(Arrays.stream(currents), Arrays.stream(weights))
              .allMatch(x -> Math.abs(x) < 1e100)
          || !ElectrodePattern.of(currents).sumsToZero()) {
        notes.add(FileNotes.EIDORS_STIMULATION_UNUSED.of(m));
        return Optional.empty();
      }
      for (int from = 0; from < weights.length; from += m) {
        var measurement = ElectrodePattern.of(Arrays.copyOfRange(weights, from, from + m));
        channels.add(new Channel(ElectrodePattern.of(currents), measurement));
      }
    }
    return Optional.of(channels).filter(all -> !all.isEmpty()).map(all -> new Protocol(m, all));
  }

  /** The names of a struct array's elements, each with its dot. */
  private List<String> elements(String array, String field, String orField) {
    return IntStream.iterate(1, k -> k + 1)
        .mapToObj(k -> array + "(" + k + ").")
        .takeWhile(name -> file.has(prefix + name + field) || file.has(prefix + name + orField))
        .toList();
  }

  /** None for a field that is not there. */
  private DoubleStream values(String field) {
    return file.has(prefix + field) ? file.array(prefix + field).reals() : DoubleStream.empty();
  }
}
