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

/** A folder that {@link ExportFolder} has written, read again to score answers to it. */
public final class Export {
  static final String CASES = "cases.csv";
  static final String STUDY = "study.toml";

  /**
   * Where the study's own files and its recordings are, seen from the export; see {@link
   * FileNames}.
   */
  static final String ORIGIN = "origin.txt";

  /** What answers are. */
  public enum Kind {
    MATRIX,
    IMAGE
  }

  /**
   * A method whose answers to an export were computed elsewhere.
   *
   * @param isImage whether they are images, and not completed matrices
   */
  record Entry(String name, boolean isImage, Export export, Path answers) {}

  /** Files that were copied together are so close in time. */
  private static final long SAME_MILLISECONDS = 200;

  private static final int SAMPLED = 25;
  private static final double ROUNDING = 1e-6;

  private final Path folder;
  private final StudyFile study;

  /** Reads the study; a folder that is no whole export is bad input. */
  public Export(Path folder) {
    this.folder = folder;
    for (String name : List.of(CASES, STUDY, ORIGIN)) {
      if (!Files.isRegularFile(folder.resolve(name))) {
        throw new BadInputException(
            folder,
            "it is no whole export, since it has no " + name,
            "Give the folder that lacuna export wrote; after shards, run that with ‹merge›.");
      }
    }
    List<Path> origin =
        Texts.head(folder.resolve(ORIGIN), 1 << 16)
            .lines()
            .map(line -> real(folder).resolve(FileNames.unveiled(real(folder), line)))
            .map(Path::normalize)
            .toList();
    if (origin.size() != 2) {
      throw new BadInputException(
          folder.resolve(ORIGIN), "it does not name two folders", "Export the study again.");
    }
    StudyFile veiled =
        StudyFile.read(folder.resolve(STUDY)).copiedFrom(origin.get(0), origin.get(1));
    StudyFile plain = StudyParser.parse(veiled.file, FileNames.unveiled(veiled));
    study = ExportFolder.withMeshing(plain.copiedFrom(origin.get(0), origin.get(1)), Notices.NONE);
  }

  static String origin(StudyFile study, Path export) {
    return Stream.of(study.folder(), study.recordings())
        .map(place -> real(export).relativize(real(place)).resolve(".").toString())
        .map(path -> FileNames.veiled(real(export), path) + "\n")
        .collect(Collectors.joining());
  }

  /**
   * The study with one more method, whose answers are in a folder.
   *
   * @param kind empty to tell it from their shape
   */
  public StudyFile studyWith(String name, Path answers, Optional<Kind> kind, Notices notes) {
    Command.requireFree(name, "‹name›");
    if (study.commands.containsKey(name)) {
      throw new BadInputException(
          "‹name›", "the study has a command of that name", "Choose another.");
    }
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
        kind.map(given -> given == Kind.IMAGE).orElseGet(() -> areImages(answers, answered, notes));
    return study.with(new Entry(name, images, this, answers));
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
      throw stale(trial);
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
    double[] exported = IntStream.range(0, array.size()).mapToDouble(array::real).toArray();
    double[] own = MathArrays.concatenate(new ValueTable(data).observed().get(0).toArray());
    double size = largest(own);
    double unit = data.trial().recording.isPresent() && size > 0 ? largest(exported) / size : 1;
    IntPredicate agrees =
        at -> Precision.equalsIncludingNaN(exported[at] / unit, own[at], ROUNDING * size);
    if (exported.length != own.length || !IntStream.range(0, own.length).allMatch(agrees)) {
      throw stale(data.trial());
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
  private boolean areImages(Path answers, List<Integer> answered, Notices notes) {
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
    List<Path> files = Answers.in(folder.resolve(part), number);
    if (files.isEmpty()) {
      throw new BadInputException(
          folder.resolve(part),
          "it has no file for case " + number,
          "Export the study again; that keeps the other cases.");
    }
    return files.get(0);
  }

  private BadInputException stale(PlannedTrial trial) {
    return new BadInputException(
        file(CaseFiles.INPUTS, trial.values.dataset),
        "it is not what the study gives now, so the methods would see different data",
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
