package eit.lacuna.imaging;

import eit.lacuna.certified.Derivation;
import eit.lacuna.certified.Proof;
import eit.lacuna.formats.DataFile;
import eit.lacuna.formats.NoteTable;
import eit.lacuna.formats.NpyWriter;
import eit.lacuna.formats.Table;
import eit.lacuna.formats.VtuWriter;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Raster;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Logbook;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Output;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import eit.lacuna.support.ScratchFolder;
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
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes a {@link Proof} to a folder, and checks such a folder with no optimiser. */
public final class ProofFolder {
  private static final String LOWER = "lower.csv";
  private static final String UPPER = "upper.csv";
  private static final String REGION = "region.csv";
  private static final String SIZE = "size.csv";
  private static final String RASTER = "region.npy";
  private static final String ERRORS = "errors.csv";
  private static final String VTU = "region.vtu";
  private static final List<String> RESULTS =
      List.of(LOWER, UPPER, REGION, SIZE, ERRORS, VTU, RASTER);
  private static final String RECORD = ".lacuna-proof.sha256";

  /** These hold words or fonts, which do not follow from the certificates. */
  private static final List<String> WORDED =
      List.of(ProofPage.PAGE, ProofPage.PICTURE, NoteTable.FILE, ERRORS);

  private static final Notice.Kind ERROR =
      Notice.remark("proven-error", "proven: the error of {matrix} is at most {error:%} of ‖V‖");
  private static final Notice.Kind REJECTED =
      Notice.warning(
          "rejected",
          "the check fails: {cause}. Rely on nothing in this folder, and run lacuna certify again");
  private static final Notice.Kind UNRECORDED =
      Notice.warning(
          "no-record",
          "the hidden file of fingerprints is missing, so the picture, the notes and the page's other words are not checked");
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
    names.addAll(List.of(ProofPage.PAGE, ProofPage.PICTURE, NoteTable.FILE));
    names.removeIf(name -> raster.isEmpty() && name.equals(RASTER));
    var folder = Output.folder(path, RECORD, inputs, force);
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
    if (!(proof instanceof Derivation own)) {
      throw new IllegalArgumentException("only a proof from Certifier.prove has certificates");
    }
    proof.notices().forEach(notes::add);
    Map<String, MeasurementMatrix> judged = new LinkedHashMap<>();
    if (proof.isConsistent()) {
      judged.putAll(interpolations);
      judged.put("the intervals' middles", own.middle());
    }
    errorNotes(own, judged).forEach(notes::add);
    var contents =
        new ProofArchive.Contents(
            ProofArchive.FORMAT, own.premises(), own.rounds(), List.copyOf(judged.values()));
    try (target) {
      Parallel.all(
          List.of(
              () -> ProofPage.write(own, title, notes, target),
              () -> ProofArchive.write(contents, target),
              () -> writeResults(own, judged, raster, target::draft)));
      AtomicFile.writeText(target.draft(NoteTable.FILE), NoteTable.of(notes).toCsv());
      Output.publish(target);
    }
  }

  /**
   * Checks every certificate in a folder against its model and data, makes its results again and
   * compares them. The page must state what follows, and the files that hold other words or a
   * picture must have their recorded fingerprints.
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
      var proof = Derivation.replay(stored.given(), stored.rounds(), progress);
      Map<String, MeasurementMatrix> judged =
          proof.isConsistent() ? named(stored.interpolated(), folder.resolve(ERRORS)) : Map.of();
      checkResults(folder, proof, judged, stored.format());
      if (stored.format() == ProofArchive.FORMAT) {
        List<Notice> due = new ArrayList<>(proof.statements());
        due.addAll(errorNotes(proof, judged));
        require(ProofPage.statesExactly(folder, due), ProofPage.PAGE);
      }
      checkFingerprints(folder, notes);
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

  private static void checkResults(
      Path folder, Derivation proof, Map<String, MeasurementMatrix> judged, int format)
      throws Derivation.Rejected {
    Path npy = folder.resolve(RASTER);
    OptionalInt side =
        Files.exists(npy)
            ? OptionalInt.of(
                Raster.requireSide(
                    DataFile.open(npy, Optional.empty(), Notices.NONE).array("").shape().get(0)))
            : OptionalInt.empty();

    try (var again = ScratchFolder.create()) {
      writeResults(proof, judged, side, again.path()::resolve);
      for (String name : RESULTS) {
        Path due = again.path().resolve(name);
        Path file = folder.resolve(name);
        boolean isDue = Files.exists(due) && !(name.equals(SIZE) && format == 1);
        require(isDue ? isSame(file, due) : !Files.exists(file), name);
      }
    }
  }

  private static void checkFingerprints(Path folder, Notices notes) throws Derivation.Rejected {
    if (!Files.exists(folder.resolve(RECORD))) {
      notes.add(UNRECORDED.of().about(folder));
      return;
    }
    List<String> recorded = ProofArchive.lines(folder.resolve(RECORD), 0);
    for (String name : WORDED) {
      Path file = folder.resolve(name);
      if (Files.exists(file) && !recorded.contains(Digest.ofFile(file) + "  " + name)) {
        throw new Derivation.Rejected(name + " has been changed since it was written");
      }
    }
  }

  private static void require(boolean follows, String name) throws Derivation.Rejected {
    if (!follows) {
      throw new Derivation.Rejected(name + " is not what the certificates prove");
    }
  }

  /** An error of 100 % or more says nothing, since the matrix 0 errs by no more. */
  private static List<Notice> errorNotes(Proof proof, Map<String, MeasurementMatrix> judged) {
    List<Notice> notes = new ArrayList<>();
    for (Map.Entry<String, MeasurementMatrix> each : judged.entrySet()) {
      double error = proof.errorOf(each.getValue());
      if (error < 1) {
        // Rounded up, so that the sentence is true too.
        var up = new MathContext(2, RoundingMode.CEILING);
        notes.add(ERROR.of(each.getKey(), new BigDecimal(Math.max(error, 1e-3), up).doubleValue()));
      }
    }
    return notes;
  }

  /** By the first column of errors.csv, without its quotes. */
  private static Map<String, MeasurementMatrix> named(List<MeasurementMatrix> matrices, Path errors)
      throws Derivation.Rejected {
    List<String> lines = ProofArchive.lines(errors, 1);
    require(lines.size() == matrices.size(), ERRORS);
    Map<String, MeasurementMatrix> named = new LinkedHashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String name = lines.get(i).replaceFirst("^\"?(.*?)\"?,[^,]*$", "$1").replace("\"\"", "\"");
      named.put(name, matrices.get(i));
    }
    return named;
  }

  private static void writeResults(
      Derivation proof,
      Map<String, MeasurementMatrix> judged,
      OptionalInt raster,
      Function<String, Path> place) {
    if (!proof.isConsistent()) {
      return;
    }
    Mesh mesh = proof.premises().sensitivity().mesh();
    CellSet region = proof.region();
    AtomicFile.writeText(place.apply(LOWER), ProofArchive.csv(proof.lower().values()));
    AtomicFile.writeText(place.apply(UPPER), ProofArchive.csv(proof.upper().values()));
    AtomicFile.writeText(
        place.apply(SIZE),
        "least,greatest\n" + proof.leastSize() + "," + proof.greatestSize() + "\n");
    var errors = new Table("matrix", "error");
    judged.forEach((name, matrix) -> errors.add(name, Double.toString(proof.errorOf(matrix))));
    AtomicFile.writeText(place.apply(ERRORS), errors.toCsv());
    var lines = new StringBuilder("cell,x,y,z\n");
    for (int cell : region.stream().toArray()) {
      Point at = mesh.centroid(cell);
      lines.append(
          (cell + 1) + "," + (float) at.x() + "," + (float) at.y() + "," + (float) at.z() + "\n");
    }
    AtomicFile.writeText(place.apply(REGION), lines);
    PixelImage image = PixelImage.of(mesh, mesh.allCells(), cell -> region.contains(cell) ? 1 : 0);
    new VtuWriter(mesh).write(place.apply(VTU), image);
    if (raster.isPresent()) {
      int side = raster.getAsInt();
      int[] labels = new Raster(mesh, side).labels(point -> proof.mayHold(point) ? 1 : 0);
      AtomicFile.write(
          place.apply(RASTER),
          out -> {
            out.write(NpyWriter.header("|u1", List.of(side, side)));
            out.write(NpyWriter.bytes(labels));
          });
    }
  }

  /** Versions of Java print some numbers differently, so tables are compared number by number. */
  private static boolean isSame(Path file, Path due) {
    boolean isEqual = Files.isRegularFile(file) && Digest.ofFile(file).equals(Digest.ofFile(due));
    if (isEqual || !file.toString().endsWith(".csv")) {
      return isEqual;
    }
    String[] stated = String.join(",;,", ProofArchive.lines(file, 0)).split(",", -1);
    String[] right = String.join(",;,", ProofArchive.lines(due, 0)).split(",", -1);
    double share = file.endsWith(REGION) ? 2e-7 : 1e-9; // The centres have single precision.
    return stated.length == right.length
        && IntStream.range(0, right.length).allMatch(i -> isNear(stated[i], right[i], share));
  }

  private static boolean isNear(String stated, String right, double share) {
    try {
      return stated.equals(right)
          || Math.abs(Double.parseDouble(stated) / Double.parseDouble(right) - 1) <= share;
    } catch (NumberFormatException words) {
      return false;
    }
  }
}
