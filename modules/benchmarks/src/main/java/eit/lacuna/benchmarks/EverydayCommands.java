package eit.lacuna.benchmarks;

import eit.lacuna.support.ScratchFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The commands that users run most, with cached meshes and no option for Java. */
final class EverydayCommands {
  private EverydayCommands() {}

  static void measure(Scorecard card) {
    card.note(
        "one-frame",
        "lacuna reconstruct, one frame to a picture (s)",
        median(
            runs(
                9,
                "reconstruct",
                "examples/control_obj.csv",
                "--reference",
                "examples/control_ref.csv"),
            Processes.Run::seconds));
    Path rod =
        Path.of(
            System.getenv().getOrDefault("LACUNA_REFERENCE_DIR", ""), "data", "iirc_data_2006.mat");
    card.note(
        "rod",
        "lacuna reconstruct, the 100 IIRC frames with pictures (s)",
        Files.exists(rod)
            ? median(
                runs(5, "reconstruct", rod + ":v_rotate", "--reference", rod + ":v_reference"),
                Processes.Run::seconds)
            : Double.NaN);
    List<Processes.Run> runs = runs(3, "reproduce");
    card.note(
        "reproduce",
        "lacuna reproduce, with cached meshes (s)",
        median(runs, Processes.Run::seconds));
    card.atMost(
        "reproduce-memory",
        "… its peak resident memory (GB)",
        median(runs, Processes.Run::megabytes) / 1024,
        2);
  }

  /** So many runs into empty folders, after one that fills the cache. */
  private static List<Processes.Run> runs(int count, String... arguments) {
    run(arguments);
    return Stream.generate(() -> run(arguments)).limit(count).toList();
  }

  private static Processes.Run run(String... arguments) {
    try (var scratch = ScratchFolder.create()) {
      List<Object> line = new ArrayList<>(List.of("build/bin/lacuna"));
      line.addAll(List.of(arguments));
      line.addAll(List.of("--out", scratch.path()));
      return Processes.run(Map.of(), line).succeeded();
    }
  }

  private static double median(List<Processes.Run> runs, ToDoubleFunction<Processes.Run> figure) {
    return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
  }
}
