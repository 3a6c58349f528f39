package eit.lacuna.sweeps;

import eit.lacuna.formats.ArrayBundle;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Runs, exports and scores the study {@code s.toml} of a folder. */
final class Bench {
  static final Laboratory LABORATORY = new Laboratory(Mesher.fromEnvironment());

  /** What the last step has told. */
  final List<String> notes = Collections.synchronizedList(new ArrayList<>());

  private final Path folder;

  Bench(Path folder) {
    this.folder = folder;
  }

  void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  String text(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  NumericArray array(String name) {
    return DataSource.parse(folder.resolve(name).toString()).read(Optional.empty(), Notices.NONE);
  }

  /** Into {@code out}. */
  void run(boolean commands) {
    run(StudyFile.read(folder.resolve("s.toml")), commands);
  }

  /** The answers in {@code answers}, into {@code out}. */
  void score(String export, String name) {
    List<Notice> told = new ArrayList<>();
    run(
        new Export(folder.resolve(export), name, folder.resolve("answers"))
            .study(Optional.empty(), told::add),
        false);
    told.forEach(Notices.of(notes::add)::add);
  }

  ExportFolder exporter(String name, boolean jacobian, int raster) {
    notes.clear();
    Notices told = Notices.of(notes::add);
    StudyFile study = ExportFolder.withMeshing(StudyFile.read(folder.resolve("s.toml")), told);
    return new ExportFolder(
        new Sweep(study, LABORATORY, Progress.NONE, told),
        folder.resolve(name),
        new CaseFiles.Contents(ArrayBundle.Format.NPZ, false, jacobian, raster),
        false);
  }

  void export(String name, boolean jacobian, int raster) {
    ExportFolder export = exporter(name, jacobian, raster);
    export.write(1, 1);
    export.merge();
  }

  /** A column of the results, on the lines that have a word. */
  List<String> column(String name, String word) throws IOException {
    List<List<String>> lines =
        text("out/results.csv").lines().map(line -> List.of(line.split(",", -1))).toList();
    return lines.stream()
        .skip(1)
        .filter(cells -> cells.contains(word))
        .map(cells -> cells.get(lines.get(0).indexOf(name)))
        .toList();
  }

  private void run(StudyFile study, boolean commands) {
    notes.clear();
    Notices told = Notices.of(notes::add);
    var results =
        new ResultFolder(
            new Sweep(study, LABORATORY, Progress.NONE, told), folder.resolve("out"), false);
    results.compute(1, 1, commands);
    results.merge();
    results.requireCommandsFinished();
  }
}
