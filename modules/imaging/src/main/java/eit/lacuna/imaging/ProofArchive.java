package eit.lacuna.imaging;

import eit.lacuna.certified.Assumptions;
import eit.lacuna.certified.Certificate;
import eit.lacuna.certified.Premises;
import eit.lacuna.formats.ArrayBundle;
import eit.lacuna.formats.DataFile;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.forward.ReferenceModel;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Output;
import eit.lacuna.support.Parallel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files of a proof folder from which all others follow: the premises and the certificates. */
final class ProofArchive {
  static final String MODEL = "model.npz";
  static final String DATA = "data.csv";
  static final String ASSUMPTIONS = "assumptions.csv";
  static final String CERTIFICATES = "certificates.npz";
  static final List<String> FILES = List.of(MODEL, DATA, ASSUMPTIONS, CERTIFICATES);

  /** Format 1 has no size, and no slenderness, drift or skips among its assumptions. */
  static final int FORMAT = 2;

  private ProofArchive() {}

  /** What the files hold; the matrices are those whose errors the folder bounds. */
  record Contents(
      int format,
      Premises given,
      List<List<Certificate>> rounds,
      List<MeasurementMatrix> interpolated) {}

  static void write(Contents contents, Output folder) {
    Premises given = contents.given();
    AtomicFile.writeText(
        folder.draft(ASSUMPTIONS),
        "weakest,strongest,noise,feature,slenderness,drift,drive_skip,measure_skip\n"
            + csv(assumptions(given)));
    AtomicFile.writeText(
        folder.draft(DATA), "value\n" + csv(row(given.observed().values()).transpose()));
    Parallel.all(
        List.of(
            () -> write(model(given), folder.draft(MODEL)),
            () -> write(certificates(contents), folder.draft(CERTIFICATES))));
  }

  /**
   * Reads the files back.
   *
   * @throws BadInputException if one is missing or is of a later format
   * @throws RuntimeException of any kind, if their arrays do not fit together
   */
  static Contents read(Path folder) {
    DataFile model = DataFile.open(folder.resolve(MODEL), Optional.empty(), Notices.NONE);
    int format = (int) model.array("format").real(0);
    if (format > FORMAT) {
      throw new BadInputException(
          folder.resolve(MODEL),
          "it is from a later version of Lacuna",
          "Check it with that version.");
    }
    Mesh mesh = mesh(model);
    Matrix background = matrix(model, "background");
    double[] contacts = matrix(model, "contacts").column(0);
    var reference =
        new ReferenceModel(
            Conductivity.of(mesh, cell -> background.get(cell, 0)),
            new ElectrodeModel(contacts[0], Arrays.stream(contacts).skip(1).boxed().toList()));
    Matrix currents = matrix(model, "currents");
    Matrix weights = matrix(model, "weights");
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < currents.rows(); i++) {
      channels.add(
          new Channel(ElectrodePattern.of(currents.row(i)), ElectrodePattern.of(weights.row(i))));
    }
    var protocol = new Protocol(mesh.electrodes().size(), channels);
    double[] assumed = table(folder.resolve(ASSUMPTIONS)).row(0);
    ForwardModel solved = reference.solve();
    var given =
        new Premises(
            solved,
            Sensitivity.of(solved),
            CellSet.of(whole(matrix(model, "bound").column(0))),
            Observation.of(protocol, table(folder.resolve(DATA)).column(0)),
            format == 1
                ? new Assumptions(assumed[0], assumed[1], assumed[2], assumed[3])
                : new Assumptions(
                    assumed[0], assumed[1], assumed[2], assumed[3], assumed[4], assumed[5]));
    if (format > 1 && !row(assumed).equals(assumptions(given))) {
      throw new BadInputException(
          folder.resolve(ASSUMPTIONS),
          "its skips are not those of the model's channels",
          "Restore it as Lacuna wrote it.");
    }
    return withCertificates(
        format, given, DataFile.open(folder.resolve(CERTIFICATES), Optional.empty(), Notices.NONE));
  }

  /** A skip is NaN where the patterns are not pairs of one skip. */
  private static Matrix assumptions(Premises given) {
    Assumptions own = given.assumed();
    ToDoubleFunction<OptionalInt> number = skip -> skip.isPresent() ? skip.getAsInt() : Double.NaN;
    return row(
        own.weakest(),
        own.strongest(),
        own.noise(),
        own.feature(),
        own.slenderness(),
        own.drift(),
        number.applyAsDouble(given.skip(Channel::currents)),
        number.applyAsDouble(given.skip(Channel::weights)));
  }

  /** Lines of numbers at full precision. */
  static String csv(Matrix numbers) {
    return Arrays.stream(numbers.toArray())
        .map(
            row ->
                Arrays.stream(row)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  /** The lines of a file below its header, which are read with no guess at their meaning. */
  static List<String> lines(Path file, int header) {
    try {
      return Files.readString(file)
          .replace("\uFEFF", "")
          .lines()
          .filter(line -> !line.isBlank())
          .skip(header)
          .toList();
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** The numbers below a line of names. */
  private static Matrix table(Path file) {
    try {
      List<double[]> rows = new ArrayList<>();
      for (String line : lines(file, 1)) {
        rows.add(Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray());
      }
      return Matrix.of(rows.toArray(double[][]::new));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new BadInputException(
          file, "it is no table of numbers", "Restore it as Lacuna wrote it.");
    }
  }

  private static void write(ArrayBundle arrays, Path file) {
    AtomicFile.write(file, out -> out.write(arrays.bytes(ArrayBundle.Format.NPZ)));
  }

  private static ArrayBundle model(Premises given) {
    ReferenceModel reference = given.sensitivity().reference();
    Mesh mesh = reference.mesh();
    int m = mesh.electrodes().size();
    int d = mesh.dimension();
    int corners = d + 1;
    List<int[]> facets = new ArrayList<>();
    for (int electrode = 0; electrode < m; electrode++) {
      Simplices own = mesh.electrodes().get(electrode);
      for (int facet = 0; facet < own.count(); facet++) {
        int[] row = {electrode, -1, -1, -1};
        for (int corner = 0; corner < own.corners(); corner++) {
          row[1 + corner] = own.node(facet, corner);
        }
        facets.add(row);
      }
    }
    ElectrodeModel contacts = reference.electrodes();
    List<Channel> channels = given.observed().protocol().channels();
    List<Integer> patterns = List.of(channels.size(), m);
    int[] bound = given.bound().stream().toArray();
    return new ArrayBundle()
        .putIndices("format", List.of(1), at -> FORMAT)
        .put("nodes", List.of(mesh.nodeCount(), d), at -> mesh.node(at / d).along(at % d))
        .putIndices(
            "cells",
            List.of(mesh.cellCount(), corners),
            at -> mesh.cells().node(at / corners, at % corners))
        .putIndices("electrodes", List.of(facets.size(), 4), at -> facets.get(at / 4)[at % 4])
        .put("background", List.of(mesh.cellCount()), reference.background()::at)
        .put(
            "contacts",
            List.of(1 + contacts.factors().size()),
            at -> at == 0 ? contacts.contactImpedance() : contacts.factors().get(at - 1))
        .putIndices("bound", List.of(bound.length), at -> bound[at])
        .put("currents", patterns, at -> channels.get(at / m).currents().at(at % m))
        .put("weights", patterns, at -> channels.get(at / m).weights().at(at % m));
  }

  private static Mesh mesh(DataFile model) {
    Matrix cells = matrix(model, "cells");
    SortedMap<Double, List<double[]>> facets =
        Arrays.stream(matrix(model, "electrodes").toArray())
            .collect(Collectors.groupingBy(row -> row[0], TreeMap::new, Collectors.toList()));
    List<Simplices> electrodes = facets.values().stream().map(own -> simplices(own, 1)).toList();
    NumericArray nodes = model.array("nodes");
    double[] coordinates = nodes.reals().toArray();
    return new Mesh(coordinates, simplices(List.of(cells.toArray()), 0), electrodes, Map.of());
  }

  /** From rows of nodes, after some first columns; −1 fills a short row. */
  private static Simplices simplices(List<double[]> rows, int first) {
    int corners = (int) whole(rows.get(0)).skip(first).filter(node -> node >= 0).count();
    int[] nodes = new int[rows.size() * corners];
    Arrays.setAll(nodes, at -> (int) rows.get(at / corners)[first + at % corners]);
    return new Simplices(corners, nodes);
  }

  private static ArrayBundle certificates(Contents contents) {
    List<Matrix> index = new ArrayList<>();
    List<Matrix> weights = new ArrayList<>();
    List<Matrix> factors = new ArrayList<>();
    for (int round = 0; round < contents.rounds().size(); round++) {
      for (Certificate each : contents.rounds().get(round)) {
        Certificate.Goal goal = each.goal();
        index.add(
            row(
                round,
                goal.side(),
                goal.j(),
                goal.k(),
                each.ceiling(),
                each.p().rows(),
                each.n().rows(),
                each.r().rows()));
        weights.add(each.c());
        Collections.addAll(factors, each.p(), each.n(), each.r());
      }
    }
    Protocol protocol = contents.given().observed().protocol();
    List<Matrix> filled = contents.interpolated().stream().map(MeasurementMatrix::values).toList();
    return new ArrayBundle()
        .unpacked()
        .put("index", stacked(index, 8))
        .put("c", stacked(weights, protocol.size()))
        .put("factors", stacked(factors, protocol.electrodes()))
        .put("interpolated", stacked(filled, protocol.electrodes()));
  }

  private static List<Matrix> stacked(List<Matrix> parts, int columns) {
    List<double[]> rows = parts.stream().flatMap(part -> Stream.of(part.toArray())).toList();
    return List.of(Matrix.of(rows.size(), columns, (i, j) -> rows.get(i)[j]));
  }

  private static Matrix row(double... numbers) {
    return Matrix.of(new double[][] {numbers});
  }

  private static Contents withCertificates(int format, Premises given, DataFile file) {
    Matrix weights = matrix(file, "c");
    Matrix factors = matrix(file, "factors");
    SortedMap<Integer, List<Certificate>> rounds = new TreeMap<>();
    int row = 0;
    int number = 0;
    for (double[] line : matrix(file, "index").toArray()) {
      int[] whole = whole(line).toArray();
      var goal = new Certificate.Goal(whole[1], whole[2], whole[3]);
      Matrix p = rows(factors, row, whole[5]);
      Matrix n = rows(factors, row + whole[5], whole[6]);
      Matrix r = rows(factors, row + whole[5] + whole[6], whole[7]);
      var certificate = new Certificate(goal, line[4], rows(weights, number++, 1), p, n, r);
      rounds.computeIfAbsent(whole[0], unused -> new ArrayList<>()).add(certificate);
      row += whole[5] + whole[6] + whole[7];
    }
    Matrix filled = matrix(file, "interpolated");
    int m = given.sensitivity().electrodes();
    return new Contents(
        format,
        given,
        List.copyOf(rounds.values()),
        IntStream.range(0, filled.rows() / m)
            .mapToObj(i -> new MeasurementMatrix(rows(filled, i * m, m)))
            .toList());
  }

  private static Matrix rows(Matrix all, int first, int count) {
    Objects.checkFromIndexSize(first, count, all.rows());
    return Matrix.of(count, all.columns(), (i, j) -> all.get(first + i, j));
  }

  private static Matrix matrix(DataFile file, String name) {
    NumericArray array = file.array(name);
    int columns = array.shape().size() > 1 ? array.shape().get(1) : 1;
    return Matrix.of(array.shape().get(0), columns, (i, j) -> array.real(i * columns + j));
  }

  private static IntStream whole(double[] numbers) {
    return Arrays.stream(numbers).mapToInt(number -> (int) number);
  }
}
