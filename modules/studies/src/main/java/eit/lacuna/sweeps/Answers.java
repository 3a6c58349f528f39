package eit.lacuna.sweeps;

import eit.lacuna.formats.DataFile;
import eit.lacuna.formats.DecimalMark;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Raster;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads what an outside method has answered to one case. */
final class Answers {
  static final List<String> EXTENSIONS = List.of("npy", "mat", "csv", "npz", "h5");

  /** An answer that cannot be scored; its message says why. */
  static final class Unusable extends Exception {
    private static final long serialVersionUID = 1;

    /** One word for the tables. */
    final String status;

    private Unusable(String status, String reason) {
      super(reason);
      this.status = status;
    }
  }

  private Answers() {}

  /** The files in a folder that answer a case; there should be one. */
  static List<Path> in(Path folder, Object name) {
    return EXTENSIONS.stream()
        .map(extension -> folder.resolve(name + "." + extension))
        .filter(Files::isRegularFile)
        .toList();
  }

  /**
   * A completed matrix, in as many parts as the data has.
   *
   * @param unit that of a recording's answer, in the data's
   */
  static List<Estimate> matrix(List<Path> files, CaseData data, double unit) throws Unusable {
    NumericArray array = read(files, "matrix");
    int m = data.protocol().electrodes();
    boolean complex = data.measured().size() == 2;
    if (!array.axes().equals(List.of(m, m))
        || (complex ? !array.isComplex() : hasImaginaryPart(array))) {
      throw new Unusable(
          "misshapen",
          "it is " + array + ", and not " + m + " × " + m + (complex ? " complex" : " real"));
    }
    requireFinite(array.reals(), "");
    requireFinite(IntStream.range(0, m * m).mapToDouble(array::imaginary), "");
    Estimate real = Estimate.of(MeasurementMatrix.of(m, (j, k) -> array.real(j * m + k) / unit));
    return complex
        ? List.of(real, Estimate.of(MeasurementMatrix.of(m, (j, k) -> array.imaginary(j * m + k))))
        : List.of(real);
  }

  /**
   * An image, given as a value for each pixel or as a raster. It may be NaN outside the bound, and
   * on the cells at its edge; that counts as 0.
   */
  static PixelImage image(List<Path> files, CaseData data, Notices notes) throws Unusable {
    NumericArray array = read(files, "image");
    Mesh mesh = data.pipeline().mesh();
    CellSet all = mesh.allCells();
    Optional<SquarePicture> square = SquarePicture.of(array, mesh);
    if (hasImaginaryPart(array)
        || (square.isEmpty() && !array.axes().equals(List.of(mesh.cellCount())))) {
      throw new Unusable(
          "misshapen",
          "it is %s, and not a real value for each of the %s pixels%s"
              .formatted(array, mesh.cellCount(), mesh.dimension() == 2 ? " or N × N" : ""));
    }
    CellSet needed = wellInside(data.pipeline().problem().boundCells(), mesh);
    // For each of the answer's values: 1 well inside the bound, 0 elsewhere in the body, or NaN.
    PixelImage marks = PixelImage.of(mesh, all, cell -> needed.contains(cell) ? 1 : 0);
    double[] places =
        square
            .map(own -> new Raster(mesh, own.side()).of(marks))
            .orElseGet(() -> all.stream().mapToDouble(marks::at).toArray());
    IntPredicate isLeftOut = at -> places[at] == 0 && Double.isNaN(array.real(at));
    requireFinite(
        IntStream.range(0, places.length)
            .filter(at -> places[at] >= 0 && !isLeftOut.test(at))
            .mapToDouble(array::real),
        "; an image may be NaN only outside the bound, so write 0 where it shows nothing");
    if (IntStream.range(0, places.length).anyMatch(isLeftOut)) {
      notes.add(StudyNotes.NAN_OUTSIDE.of());
    }
    IntToDoubleFunction value =
        square.isPresent() ? cell -> square.get().at(mesh.centroid(cell)) : array::real;
    return new PixelImage(
        mesh, all, all.stream().mapToDouble(value).map(x -> Double.isFinite(x) ? x : 0).toArray());
  }

  /** A script's own mask of the bound may cut through the cells at its edge. */
  private static CellSet wellInside(CellSet bound, Mesh mesh) {
    CellSet edge = mesh.cellsAt(mesh.boundaryOf(bound).distinctNodes());
    return CellSet.of(bound.stream().filter(cell -> !edge.contains(cell)));
  }

  /** The variable of that name, or else the file's only array. */
  static NumericArray read(List<Path> files, String variable) throws Unusable {
    if (files.size() != 1) {
      throw files.isEmpty()
          ? new Unusable("missing", "there is no file for it")
          : new Unusable("ambiguous", "there are files for it in " + files.size() + " formats");
    }
    try {
      DataFile file = DataFile.open(files.get(0), Optional.of(DecimalMark.POINT), Notices.NONE);
      return file.array(
          file.names().contains(variable) || file.readable(variable).isPresent() ? variable : "");
    } catch (BadInputException e) {
      throw new Unusable(
          "unreadable",
          String.valueOf(e.getMessage()).replace(files.get(0) + ": ", "").replaceFirst("\\.$", ""));
    }
  }

  private static boolean hasImaginaryPart(NumericArray array) {
    return IntStream.range(0, array.size()).anyMatch(at -> array.imaginary(at) != 0);
  }

  /** Squares must stay finite too. */
  private static void requireFinite(DoubleStream values, String hint) throws Unusable {
    long count = values.filter(value -> !(Math.abs(value) < 1e150)).count();
    if (count > 0) {
      throw new Unusable(
          "not-finite", count + " of its values are NaN, infinite or overflowing" + hint);
    }
  }
}
