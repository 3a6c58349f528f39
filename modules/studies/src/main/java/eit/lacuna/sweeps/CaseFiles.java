package eit.lacuna.sweeps;

import eit.lacuna.formats.ArrayBundle;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Raster;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The arrays that a script gets for a case; docs/own-method.md lists them. */
public final class CaseFiles {
  /**
   * What is written.
   *
   * @param raster the side of a picture of the truth, or 0 for none
   */
  public record Contents(ArrayBundle.Format format, boolean mesh, boolean jacobian, int raster) {
    boolean hasModels() {
      return mesh || jacobian;
    }

    /** The paths of a case's files; only the first case that has a model writes it. */
    List<String> paths(int number, int model) {
      String name = "/" + number + "." + format.extension();
      return hasModels() && model == number
          ? List.of(INPUTS + name, TRUTHS + name, MODELS + name)
          : List.of(INPUTS + name, TRUTHS + name);
    }
  }

  static final String INPUTS = "inputs";
  static final String TRUTHS = "truths";
  static final String MODELS = "models";

  private static final long MOST_ENTRIES = 200_000_000;

  private final CaseData data;

  /** The table of values has a column for each drive, and a row for each measurement. */
  private final List<ElectrodePattern> drives = new ArrayList<>();

  private final List<ElectrodePattern> weights = new ArrayList<>();

  /** The row and the column of each channel. */
  private final int[][] places;

  CaseFiles(CaseData data) {
    this.data = data;
    Protocol protocol = data.protocol();
    places = new int[protocol.size()][];
    if (protocol.isAdjacent()) {
      drives.addAll(ElectrodePattern.pairs(protocol.electrodes(), 0));
      weights.addAll(drives);
      return;
    }
    Set<Integer> filled = new HashSet<>();
    for (int i = 0; i < places.length; i++) {
      Channel channel = protocol.channels().get(i);
      if (drives.isEmpty() || !drives.get(drives.size() - 1).equals(channel.currents())) {
        drives.add(channel.currents());
        filled.clear();
      }
      int row =
          IntStream.range(0, weights.size())
              .filter(j -> weights.get(j).equals(channel.weights()) && !filled.contains(j))
              .findFirst()
              .orElse(weights.size());
      if (row == weights.size()) {
        weights.add(channel.weights());
      }
      filled.add(row);
      places[i] = new int[] {row, drives.size() - 1};
    }
  }

  /** For each case, the number of the first one with the same mesh and patterns. */
  static Map<Integer, Integer> models(List<PlannedTrial> datasets) {
    Map<String, Integer> first = new HashMap<>();
    Map<Integer, Integer> models = new HashMap<>();
    for (PlannedTrial trial : datasets) {
      CaseValues values = trial.values();
      String model =
          values.canonical(
              key -> key.matches("(domain|electrodes|background|protocol|recording)\\..*"));
      models.put(values.dataset, first.computeIfAbsent(model, unused -> values.dataset));
    }
    return models;
  }

  /** What a method sees, in the parts of the data. */
  List<Matrix> observed() {
    return IntStream.range(0, data.measured().size())
        .mapToObj(part -> table(data.given(part, false)))
        .toList();
  }

  /** The content of the case's file at one of its {@link Contents#paths}. */
  byte[] bytes(String path, int model, Contents contents) {
    ArrayBundle bundle =
        switch (path.substring(0, path.indexOf('/'))) {
          case INPUTS -> input(model, contents);
          case TRUTHS -> truth(contents);
          default -> model(contents);
        };
    return bundle.bytes(contents.format());
  }

  private ArrayBundle input(int model, Contents contents) {
    int m = data.protocol().electrodes();
    var bundle =
        new ArrayBundle()
            .put("observed", observed())
            .put("bound", List.of(data.pipeline().boundSensitivity().values()))
            .put("currents", List.of(Matrix.of(m, drives.size(), (l, k) -> drives.get(k).at(l))))
            .put("weights", List.of(Matrix.of(m, weights.size(), (l, j) -> weights.get(j).at(l))))
            .put("noise", List.of(), unused -> data.noise().orElse(Double.NaN));
    // The number is a name, and the same in both formats.
    int index = contents.format() == ArrayBundle.Format.MAT ? model - 1 : model;
    return contents.hasModels() ? bundle.putIndices("model", List.of(), unused -> index) : bundle;
  }

  private ArrayBundle truth(Contents contents) {
    var bundle = new ArrayBundle();
    if (!data.matrix().isEmpty()) {
      bundle.put("matrix", data.matrix().stream().map(MeasurementMatrix::values).toList());
    }
    bundle.put("measured", data.measured().stream().map(this::table).toList());
    Mesh mesh = data.pipeline().mesh();
    int side = contents.raster();
    if (!contents.hasModels() && side == 0) {
      return bundle;
    }
    Optional<IntToDoubleFunction> change =
        data.picture().flatMap(truth -> truth.change().apply(mesh));
    if (change.isPresent() && contents.hasModels()) {
      bundle.put("image", List.of(mesh.cellCount()), change.get());
    }
    if (change.isPresent() && side > 0) {
      Raster raster =
          data.pipeline().problem().shared(Raster.class, side, () -> new Raster(mesh, side));
      double[] values = raster.of(PixelImage.of(mesh, mesh.allCells(), change.get()));
      bundle.put("raster", List.of(side, side), at -> values[at]);
    }
    return bundle;
  }

  private ArrayBundle model(Contents contents) {
    Sensitivity sensitivity = data.pipeline().problem().sensitivity();
    Mesh mesh = sensitivity.mesh();
    int d = mesh.dimension();
    int m = sensitivity.electrodes();
    int pixels = mesh.cellCount();
    List<Matrix> factors = IntStream.range(0, pixels).mapToObj(sensitivity::factor).toList();
    var bundle =
        new ArrayBundle()
            .put("nodes", List.of(mesh.nodeCount(), d), at -> mesh.node(at / d).along(at % d))
            .putIndices(
                "cells",
                List.of(pixels, d + 1),
                at -> mesh.cells().node(at / (d + 1), at % (d + 1)))
            .put("centres", List.of(pixels, d), at -> mesh.centroid(at / d).along(at % d))
            .put("volumes", List.of(pixels), mesh::volume)
            .put("electrodes", List.of(m, d), at -> mesh.electrodeCentre(at / d).along(at % d))
            .put("background", List.of(pixels), sensitivity.reference().background()::at)
            .put(
                "gradients",
                List.of(pixels, d, m),
                at -> factors.get(at / (d * m)).get(at / m % d, at % m));
    if (!contents.jacobian()) {
      return bundle;
    }
    if ((long) weights.size() * drives.size() * pixels > MOST_ENTRIES) {
      throw new BadInputException(
          "the Jacobian",
          "it would have over " + MOST_ENTRIES + " entries",
          "Use larger pixels, or ask for the mesh alone, whose gradients hold it in factors.");
    }
    Function<Matrix, Matrix[]> under =
        patterns -> factors.stream().map(factor -> factor.times(patterns)).toArray(Matrix[]::new);
    Matrix[] left = under.apply(inPairs(weights, m));
    Matrix[] right = under.apply(inPairs(drives, m));
    return bundle.put(
        "jacobian",
        List.of(weights.size(), drives.size(), pixels),
        at -> {
          int channel = at / pixels;
          double sum = 0;
          for (int axis = 0; axis < d; axis++) {
            sum -=
                left[at % pixels].get(axis, channel / drives.size())
                    * right[at % pixels].get(axis, channel % drives.size());
          }
          return sum;
        });
  }

  /** Each pattern as a sum of adjacent pairs; a potential is taken against electrode 1. */
  private static Matrix inPairs(List<ElectrodePattern> patterns, int m) {
    double[][] amounts = new double[m][patterns.size()];
    for (int j = m - 2; j >= 0; j--) {
      for (int k = 0; k < patterns.size(); k++) {
        amounts[j][k] = amounts[j + 1][k] - patterns.get(k).at(j + 1);
      }
    }
    return Matrix.of(amounts);
  }

  private Matrix table(double[] values) {
    if (data.protocol().isAdjacent()) {
      return Observation.of(data.protocol(), values).entries().values();
    }
    double[][] table = new double[weights.size()][drives.size()];
    Arrays.stream(table).forEach(row -> Arrays.fill(row, Double.NaN));
    IntStream.range(0, values.length).forEach(i -> table[places[i][0]][places[i][1]] = values[i]);
    return Matrix.of(table);
  }
}
