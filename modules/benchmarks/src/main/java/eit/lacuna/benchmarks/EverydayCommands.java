package eit.lacuna.benchmarks;

import eit.lacuna.support.ScratchFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The commands that users run most, with cached meshes and no option for Java. */
final class EverydayCommands {
  private EverydayCommands() {}

  static void measure(Scorecard card) {
    String oneFrame = "reconstruct examples/control_obj.csv --reference examples/control_ref.csv";
    card.note("one-frame", "lacuna reconstruct, one frame to a picture (s)", seconds(9, oneFrame));
    Path rod = BenchMeshes.RECORDINGS.resolve("iirc_data_2006.mat");
    card.note(
        "rod",
        "lacuna reconstruct, the 100 IIRC frames with pictures (s)",
        Files.exists(rod)
            ? seconds(
                5,
                "reconstruct",
                Path.of(rod + ":v_rotate"),
                "--reference",
                Path.of(rod + ":v_reference"))
            : Double.NaN);
    List<Processes.Run> runs = runs(3, "reproduce");
    card.note(
        "reproduce",
        "lacuna reproduce, with cached meshes (s)",
        Processes.median(runs, Processes.Run::seconds));
    card.atMost(
        "reproduce-memory",
        "… its peak resident memory (GB)",
        Processes.median(runs, Processes.Run::megabytes) / 1024,
        2);
  }

  /** So many runs into empty folders, after one that fills the cache. */
  private static List<Processes.Run> runs(int count, Object... arguments) {
    run(arguments);
    return Stream.generate(() -> run(arguments)).limit(count).toList();
  }

  private static Processes.Run run(Object... arguments) {
    try (var scratch = ScratchFolder.create()) {
      return Processes.lacuna(
          Stream.concat(Stream.of(arguments), Stream.of("--out", scratch.path())).toArray());
    }
  }

  private static double seconds(int count, Object... arguments) {
    return Processes.median(runs(count, arguments), Processes.Run::seconds);
  }
}
