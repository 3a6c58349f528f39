package eit.lacuna.sweeps;

import eit.lacuna.formats.ArrayBundle;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Raster;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The arrays that a script gets for some cases; docs/own-method.md lists them. */
public final class CaseFiles {
  /**
   * What is written.
   *
   * @param raster the side of a picture of the truth, or 0 for none
   */
  public record Contents(ArrayBundle.Format format, boolean mesh, boolean jacobian, int raster) {}

  static final String INPUTS = "inputs";
  static final String TRUTHS = "truths";
  private static final String MODELS = "models";
  private static final long MOST_ENTRIES = 200_000_000;

  private final Contents contents;
  private final boolean withTruths;
  private final boolean withModels;

  /** For each case, the number of the first one with the same mesh and patterns. */
  private final Map<PlannedTrial, Integer> models = new HashMap<>();

  CaseFiles(Contents contents, List<PlannedTrial> datasets, boolean withTruths) {
    this.contents = contents;
    this.withTruths = withTruths;
    withModels = contents.mesh() || contents.jacobian();
    Map<String, Integer> first = new HashMap<>();
    for (PlannedTrial trial : withModels ? datasets : List.<PlannedTrial>of()) {
      String model =
          trial.values.canonical(
              key -> key.matches("(domain|electrodes|background|protocol|recording)\\..*"));
      models.put(trial, first.computeIfAbsent(model, unused -> trial.values.dataset));
    }
  }

  /** All that a case's files depend on beside its data. */
  String form(PlannedTrial trial) {
    return contents + " " + models.get(trial);
  }

  /** The paths of a case's files; only the first case that has a model writes it. */
  List<String> paths(PlannedTrial trial) {
    boolean isFirst = models.getOrDefault(trial, 0) == trial.values.dataset;
    return Stream.of(INPUTS, TRUTHS, MODELS)
        .filter(part -> part.equals(INPUTS) || (part.equals(TRUTHS) ? withTruths : isFirst))
        .map(part -> part + "/" + trial.values.dataset + "." + contents.format().extension())
        .toList();
  }

  /** {@code place} gives the file for each of the case's {@link #paths}. */
  void write(CaseData data, Function<String, Path> place) {
    var table = new ValueTable(data);
    for (String path : paths(data.trial())) {
      ArrayBundle bundle =
          switch (path.substring(0, path.indexOf('/'))) {
            case INPUTS -> input(data, table);
            case TRUTHS -> truth(data, table);
            default -> model(data.pipeline().problem().sensitivity(), table);
          };
      AtomicFile.write(place.apply(path), out -> out.write(bundle.bytes(contents.format())));
    }
  }

  private ArrayBundle input(CaseData data, ValueTable table) {
    int m = data.protocol().electrodes();

    var bundle =
        new ArrayBundle()
            .put("observed", table.observed())
            .put("bound", List.of(data.pipeline().boundSensitivity().values()))
            .put("currents", List.of(ElectrodePattern.asColumns(m, table.drives)))
            .put("weights", List.of(ElectrodePattern.asColumns(m, table.weights)))
            .put("noise", List.of(), unused -> data.noise().orElse(Double.NaN));
    // The number is a name, and the same in both formats.
    int index =
        models.getOrDefault(data.trial(), 0)
            - (contents.format() == ArrayBundle.Format.MAT ? 1 : 0);
    return withModels ? bundle.putIndices("model", List.of(), unused -> index) : bundle;
  }

  private ArrayBundle truth(CaseData data, ValueTable table) {
    var bundle = new ArrayBundle();
    if (!data.matrix().isEmpty()) {
      bundle.put("matrix", data.matrix().stream().map(MeasurementMatrix::values).toList());
    }
    bundle.put("measured", data.measured().stream().map(table::of).toList());
    Mesh mesh = data.pipeline().mesh();
    int side = contents.raster();
    if (!withModels && side == 0) {
      return bundle;
    }
    Optional<IntToDoubleFunction> change =
        data.picture().flatMap(truth -> truth.change().apply(mesh));
    if (change.isPresent() && withModels) {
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

  private ArrayBundle model(Sensitivity sensitivity, ValueTable table) {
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
    int rows = table.weights.size();
    int columns = table.drives.size();
    if ((long) rows * columns * pixels > MOST_ENTRIES) {
      throw new BadInputException(
          "the Jacobian",
          "it would have over " + MOST_ENTRIES + " entries",
          "Use larger pixels, or ask for the mesh alone, whose gradients hold it in factors.");
    }
    Function<Matrix, Matrix[]> under =
        patterns -> factors.stream().map(factor -> factor.times(patterns)).toArray(Matrix[]::new);
    Matrix[] left = under.apply(inPairs(table.weights, m));
    Matrix[] right = under.apply(inPairs(table.drives, m));
    IntToDoubleFunction entry =
        at -> {
          int channel = at / pixels;
          double sum = 0;
          for (int axis = 0; axis < d; axis++) {
            sum -=
                left[at % pixels].get(axis, channel / columns)
                    * right[at % pixels].get(axis, channel % columns);
          }
          return sum;
        };
    return bundle.put("jacobian", List.of(rows, columns, pixels), entry);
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
}
