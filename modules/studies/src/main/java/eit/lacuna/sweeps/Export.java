package eit.lacuna.sweeps;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.BaseName;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Precision;

/** A folder that {@link ExportFolder} has written, with a method's answers to it: an entry. */
public final class Export {
  static final String CASES = "cases.csv";
  static final String STUDY = "study.toml";

  /**
   * Where the study's own files and its recordings are, seen from the export; see {@link
   * FileNames}.
   */
  static final String ORIGIN = "origin.txt";

  /** That file's last line. */
  private static final String FORMAT = "format 2";

  /** What answers are. */
  public enum Kind {
    MATRIX,
    IMAGE
  }

  /** Files that were copied together are so close in time. */
  private static final long SAME_MILLISECONDS = 200;

  private static final int SAMPLED = 25;
  private static final double ROUNDING = 1e-6;

  private final Path folder;
  final String name;
  final Path answers;

  /** The method has this name, and its answers are in that folder. */
  public Export(Path folder, String name, Path answers) {
    this.folder = folder;
    this.name = name;
    this.answers = answers;
  }

  private StudyFile exported() {
    List<String> origin = Texts.head(folder.resolve(ORIGIN), 1 << 16).lines().toList();
    if (origin.size() < 2
        || !Stream.of(CASES, STUDY).map(folder::resolve).allMatch(Files::isRegularFile)) {
      throw new BadInputException(
          folder,
          "it is no whole export, with cases.csv, study.toml and origin.txt",
          "Give the folder that lacuna export wrote; after shards, run that with ‹merge›.");
    }
    Path real = real(folder);
    Path base = real.resolve(FileNames.unveiled(real, origin.get(0))).normalize();
    Path recordings = real.resolve(FileNames.unveiled(real, origin.get(1))).normalize();
    StudyFile veiled = StudyFile.read(folder.resolve(STUDY)).in(base, recordings);
    String text = FileNames.rewritten(veiled, veiled.text, FileNames::unveiled);
    StudyFile study = StudyParser.parse(veiled.file, text).in(base, recordings);
    // Exports of format 1 gave all random phantoms one pattern of noise.
    boolean shared = !origin.contains(FORMAT) && study.sets("noise.") && study.sets("phantom.");
    return ExportFolder.withMeshing(
        shared ? study.with(StudyNoise.SHARED, List.of(true)) : study, Notices.NONE);
  }

  static String origin(StudyFile study, Path export) {
    return Stream.of(study.folder(), study.recordings)
        .map(place -> real(export).relativize(real(place)).resolve(".").toString())
        .map(path -> FileNames.veiled(real(export), path) + "\n")
        .collect(Collectors.joining("", "", FORMAT + "\n"));
  }

  /**
   * The study with the entry as one more method; a folder that is no whole export is bad input.
   *
   * @param kind empty to tell it from their shape
   */
  public StudyFile study(Optional<Kind> kind, Notices notes) {
    StudyFile study = exported();
    Command.requireFree(name, study.commands.keySet(), "‹name›");
    int count = study.datasets();
    // A folder that cannot be listed has no answers.
    Set<String> strays = new TreeSet<>(List.of(ArrayUtils.nullToEmpty(answers.toFile().list())));
    strays.removeIf(
        file -> !file.matches("[^.].*\\.(" + String.join("|", Answers.EXTENSIONS) + ")"));
    List<Integer> answered = new ArrayList<>();
    List<String> old = new ArrayList<>();
    for (int number = 1; number <= count; number++) {
      for (Path answer : Answers.in(answers, number)) {
        answered.add(number);
        strays.remove(BaseName.of(answer));
        if (isOlderThanItsInput(answer, number)) {
          old.add(BaseName.of(answer));
        }
      }
    }
    if (answered.isEmpty()) {
      throw new BadInputException(
          answers,
          "it is no folder with an answer to any of the " + count + " cases",
          "Name them after the column case of cases.csv, as 1.npy, 1.mat or 1.csv.");
    }
    if (!strays.isEmpty()) {
      notes.add(StudyNotes.UNASKED.of(strays.size(), Collections.min(strays)).about(answers));
    }
    if (!old.isEmpty()) {
      notes.add(StudyNotes.OLD_ANSWERS.of(old.size(), old.get(0)).about(answers));
    }
    boolean images =
        kind.map(given -> given == Kind.IMAGE).orElseGet(() -> areImages(answered, notes));
    return study.with(this, images);
  }

  /** An export leaves an input that has not changed alone, so its time is that of its numbers. */
  private boolean isOlderThanItsInput(Path answer, int number) {
    long written = answer.toFile().lastModified();
    return Answers.in(folder.resolve(CaseFiles.INPUTS), number).stream()
        .anyMatch(input -> input.toFile().lastModified() > written + SAME_MILLISECONDS);
  }

  MeasurementMatrix truth(PlannedTrial trial) {
    NumericArray array = array(CaseFiles.TRUTHS, trial.values.dataset, "matrix");
    int m = trial.scene().electrodes();
    if (!array.shape().equals(List.of(m, m))) {
      throw stale(trial.values.dataset);
    }
    return MeasurementMatrix.of(m, (j, k) -> array.real(j * m + k));
  }

  /**
   * Refuses a case whose methods would not see what the entry has seen. A recording's values may be
   * in another unit, since each release fits its gain as well as it can.
   *
   * @return the exported values over today's
   */
  double requireInput(CaseData data) {
    NumericArray array = array(CaseFiles.INPUTS, data.trial().values.dataset, "observed");
    double[] exported = array.reals().toArray();
    double[] own = MathArrays.concatenate(new ValueTable(data).observed().get(0).toArray());
    double size = largest(own);
    double unit = data.trial().recording.isPresent() && size > 0 ? largest(exported) / size : 1;
    IntPredicate agrees =
        at -> Precision.equalsIncludingNaN(exported[at] / unit, own[at], ROUNDING * size);
    if (exported.length != own.length || !IntStream.range(0, own.length).allMatch(agrees)) {
      throw stale(data.trial().values.dataset);
    }
    return unit;
  }

  private static double largest(double[] values) {
    return DoubleStream.of(values).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  String fingerprint(PlannedTrial trial) {
    return Stream.of(CaseFiles.INPUTS, CaseFiles.TRUTHS)
        .map(part -> Digest.ofFile(file(part, trial.values.dataset)))
        .collect(Collectors.joining());
  }

  /**
   * Most of the first answers decide. A matrix has a row for each electrode, and an image far more
   * values.
   */
  private boolean areImages(List<Integer> answered, Notices notes) {
    int votes = 0;
    for (int number : answered.subList(0, Math.min(SAMPLED, answered.size()))) {
      try {
        int m = array(CaseFiles.INPUTS, number, "bound").shape().get(0);
        votes += Answers.read(Answers.in(answers, number), "matrix").size() > 2 * m * m ? 1 : -1;
      } catch (Answers.Unusable unreadable) {
        // It is counted when it is scored.
      }
    }
    notes.add(StudyNotes.ANSWERS.of(votes > 0 ? "images" : "completed matrices"));
    return votes > 0;
  }

  private NumericArray array(String part, int number, String variable) {
    return new DataSource(file(part, number), variable).read(Optional.empty(), Notices.NONE);
  }

  private Path file(String part, int number) {
    return Answers.in(folder.resolve(part), number).stream()
        .findFirst()
        .orElseThrow(() -> stale(number));
  }

  private BadInputException stale(int number) {
    return new BadInputException(
        folder,
        "the files of case "
            + number
            + " are missing, or not what the study gives now, so the methods would see different data",
        "Export the study again, and answer that.");
  }

  private static Path real(Path place) {
    try {
      return place.toRealPath();
    } catch (IOException e) {
      throw BadInputException.unreadable(place, e);
    }
  }
}
