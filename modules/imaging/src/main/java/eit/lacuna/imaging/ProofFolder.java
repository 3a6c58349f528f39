package eit.lacuna.imaging;

import eit.lacuna.certified.Conclusions;
import eit.lacuna.certified.Derivation;
import eit.lacuna.certified.Proof;
import eit.lacuna.formats.DataFile;
import eit.lacuna.formats.NoteTable;
import eit.lacuna.formats.NpyWriter;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Table;
import eit.lacuna.formats.VtuWriter;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Raster;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Logbook;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Output;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Writes a {@link Proof} to a folder, and checks such a folder with no optimiser. */
public final class ProofFolder {
  private static final String LOWER = "lower.csv";
  private static final String UPPER = "upper.csv";
  private static final String REGION = "region.csv";
  private static final String RASTER = "region.npy";
  private static final String ERRORS = "errors.csv";
  private static final String VTU = "region.vtu";
  private static final List<String> RESULTS = List.of(LOWER, UPPER, REGION, ERRORS, RASTER);

  private static final Notice.Kind ERROR =
      Notice.remark("proven-error", "proven: the error of {matrix} is at most {error:%} of ‖V‖");
  private static final Notice.Kind REJECTED =
      Notice.warning(
          "rejected",
          "the check fails: {cause}. Rely on nothing in this folder, and run lacuna certify again");
  private static final Notice.Kind VERIFIED =
      Notice.remark(
          "verified",
          "the check passes: {certificates} certificates hold for this model and data, and the folder's results follow from them");

  private final Output target;
  private final OptionalInt raster;

  private ProofFolder(Output target, OptionalInt raster) {
    this.target = target;
    this.raster = raster;
  }

  /**
   * Makes sure, before any work, that a proof's files would destroy nothing.
   *
   * @param path the folder
   * @param raster the side of region.npy, if that is wanted; see {@link Raster}
   * @param inputs files that must not be overwritten
   * @param force whether other files that Lacuna did not write may be overwritten
   * @return the folder, ready for {@link #write}
   * @throws BadInputException if a file is in the way
   */
  public static ProofFolder claim(Path path, OptionalInt raster, List<Path> inputs, boolean force) {
    raster.ifPresent(Raster::requireSide);
    var names = new ArrayList<>(RESULTS);
    names.addAll(ProofArchive.FILES);
    names.addAll(List.of(VTU, ProofPage.PAGE, ProofPage.PICTURE, NoteTable.FILE));
    names.removeIf(name -> raster.isEmpty() && name.equals(RASTER));
    var folder = Output.folder(path, ".lacuna-proof.sha256", inputs, force);
    folder.claim(names);
    return new ProofFolder(folder, raster);
  }

  /**
   * Writes all files, or none if anything fails. Refuted assumptions get no region and no bounds.
   *
   * @param proof from {@link Certifier#prove}
   * @param interpolations whole matrices whose errors are to be bounded, by what the user calls
   *     them
   * @param title plain text for the page, such as the name of the data
   * @param notes holds the decisions so far, and is told what is proven
   * @throws BadInputException if the folder cannot be written, or a raster is asked of a solid
   */
  public void write(
      Proof proof, Map<String, MeasurementMatrix> interpolations, String title, Logbook notes) {
    if (!(proof instanceof Conclusions own)) {
      throw new IllegalArgumentException("only a proof from Certifier.prove has certificates");
    }
    proof.notices().forEach(notes::add);
    Map<String, MeasurementMatrix> judged = new LinkedHashMap<>();
    if (proof.isConsistent()) {
      judged.putAll(interpolations);
      judged.put("the intervals' middles", own.middle());
    }
    var errors = new Table("matrix", "error");
    judged.forEach(
        (name, matrix) -> {
          double error = proof.errorOf(matrix);
          errors.add(name, Double.toString(error));
          if (Double.isFinite(error)) {
            // Rounded up, so that the sentence is true too.
            var up = new MathContext(2, RoundingMode.CEILING);
            notes.add(ERROR.of(name, new BigDecimal(Math.max(error, 1e-3), up).doubleValue()));
          }
        });
    Derivation derivation = own.derivation();
    var contents =
        new ProofArchive.Contents(
            derivation.premises(), derivation.rounds(), List.copyOf(judged.values()));
    try (target) {
      Parallel.all(
          List.of(
              () -> ProofPage.write(derivation, title, notes, target),
              () -> ProofArchive.write(contents, target),
              () -> writeResults(own, errors, target)));
      AtomicFile.writeText(target.draft(NoteTable.FILE), NoteTable.of(notes).toCsv());
      Output.publish(target);
    }
  }

  /**
   * Checks every certificate in a folder against its model and data, and that its region, its
   * bounds and its errors are those that follow. The page and the pictures are not checked.
   *
   * @param folder one that {@link #write} has written
   * @param notes is told what was assumed and what is proven, or else why the check fails
   * @param progress is told of each certificate
   * @return whether the check passes
   * @throws BadInputException if the folder holds no proof
   */
  public static boolean check(Path folder, Notices notes, Progress progress) {
    if (ProofArchive.FILES.stream().map(folder::resolve).noneMatch(Files::exists)) {
      throw new BadInputException(
          folder, "it holds no proof", "Give a folder that lacuna certify has written.");
    }
    try {
      ProofArchive.Contents stored = ProofArchive.read(folder);
      var proof = new Conclusions(Derivation.replay(stored.given(), stored.rounds(), progress));
      for (String name : RESULTS) {
        Path file = folder.resolve(name);
        boolean isDue = proof.isConsistent() && (!name.equals(RASTER) || Files.exists(file));
        if (isDue ? !follows(file, proof, stored.interpolated()) : Files.exists(file)) {
          throw new Derivation.Rejected(name + " is not what the certificates prove");
        }
      }
      proof.statements().forEach(notes::add);
      notes.add(VERIFIED.of(stored.rounds().stream().mapToInt(List::size).sum()));
      return true;
    } catch (Derivation.Rejected | BadInputException e) {
      notes.add(REJECTED.of(String.valueOf(e.getMessage()).replaceFirst("\\.$", "")).about(folder));
    } catch (IllegalArgumentException | IndexOutOfBoundsException | NoSuchElementException e) {
      String cause = "the model, the data and the certificates do not fit together";
      notes.add(REJECTED.of(cause).about(folder));
    }
    return false;
  }

  private void writeResults(Conclusions proof, Table errors, Output folder) {
    if (!proof.isConsistent()) {
      return;
    }
    Mesh mesh = meshOf(proof);
    CellSet region = proof.region();
    AtomicFile.writeText(folder.draft(LOWER), ProofArchive.csv(proof.lower().values()));
    AtomicFile.writeText(folder.draft(UPPER), ProofArchive.csv(proof.upper().values()));
    AtomicFile.writeText(folder.draft(ERRORS), errors.toCsv());
    var lines = new StringBuilder("cell,x,y,z\n");
    for (int cell : region.stream().toArray()) {
      Point at = mesh.centroid(cell);
      lines.append(
          "%s,%s,%s,%s\n".formatted(cell + 1, (float) at.x(), (float) at.y(), (float) at.z()));
    }
    AtomicFile.writeText(folder.draft(REGION), lines);
    CellSet all = mesh.allCells();
    PixelImage image = PixelImage.of(mesh, all, cell -> region.contains(cell) ? 1 : 0);
    new VtuWriter(mesh).write(folder.draft(VTU), image);
    if (raster.isPresent()) {
      int side = raster.getAsInt();
      AtomicFile.write(
          folder.draft(RASTER),
          out -> {
            out.write(NpyWriter.header("|u1", List.of(side, side)));
            out.write(NpyWriter.bytes(rasterOf(proof, side)));
          });
    }
  }

  private static boolean follows(
      Path file, Conclusions proof, List<MeasurementMatrix> interpolated) {
    Matrix width = proof.upper().minus(proof.lower()).values();
    return switch (file.getFileName().toString()) {
      case LOWER -> isNear(ProofArchive.table(file, 0), proof.lower().values(), width);
      case UPPER -> isNear(ProofArchive.table(file, 0), proof.upper().values(), width);
      case REGION -> {
        Mesh mesh = meshOf(proof);
        int[] cells = proof.region().stream().toArray();
        double size = Box.around(mesh).extent().norm() + Box.around(mesh).centre().norm();
        Matrix due =
            Matrix.of(
                cells.length,
                4,
                (i, j) -> j == 0 ? cells[i] + 1 : mesh.centroid(cells[i]).along(j - 1));
        Matrix scale = Matrix.of(cells.length, 4, (i, j) -> j == 0 ? 1 : size);
        yield cells.length == 0
            ? ProofArchive.lines(file, 1).isEmpty()
            : isNear(ProofArchive.table(file, 1), due, scale);
      }
      case ERRORS -> {
        double[] stated =
            ProofArchive.lines(file, 1).stream()
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
        Matrix due =
            Matrix.of(new double[][] {interpolated.stream().mapToDouble(proof::errorOf).toArray()});
        yield isNear(Matrix.of(new double[][] {stated}), due, due);
      }
      default -> {
        NumericArray stated = DataFile.open(file, Optional.empty(), Notices.NONE).array("");
        int side = stated.shape().get(0);
        int[] due = rasterOf(proof, side);
        yield stated.shape().equals(List.of(side, side))
            && IntStream.range(0, due.length).allMatch(at -> stated.real(at) == due[at]);
      }
    };
  }

  /** Whether each number is the right one, to a millionth of its scale. */
  private static boolean isNear(Matrix stated, Matrix due, Matrix scale) {
    if (stated.rows() != due.rows() || stated.columns() != due.columns()) {
      return false;
    }
    for (int i = 0; i < due.rows(); i++) {
      for (int j = 0; j < due.columns(); j++) {
        double own = stated.get(i, j);
        double right = due.get(i, j);
        boolean isClose = Double.isFinite(right) && Math.abs(own - right) <= 1e-6 * scale.get(i, j);
        if (own != right && !isClose) {
          return false;
        }
      }
    }
    return true;
  }

  private static int[] rasterOf(Conclusions proof, int side) {
    return new Raster(meshOf(proof), side).labels(point -> proof.mayHold(point) ? 1 : 0);
  }

  private static Mesh meshOf(Conclusions proof) {
    return proof.derivation().premises().sensitivity().mesh();
  }
}
