package eit.lacuna.benchmarks;

import eit.lacuna.support.ScratchFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Whole commands of today's build and of release 0.1.0, run in turns so that a busy machine slows
 * both alike. Both run as a user would start them, with cached meshes and no option for Java.
 */
final class AgainstRelease {
  private static final String OURS = "build/bin/lacuna";
  private static final String RELEASE = "build/release/0.1.0/bin/lacuna";

  private final Scorecard card;
  private final Path scratch;

  private AgainstRelease(Scorecard card, Path scratch) {
    this.card = card;
    this.scratch = scratch;
  }

  static void measure(Scorecard card) {
    try (var scratch = ScratchFolder.create()) {
      new AgainstRelease(card, scratch.path()).measure();
    }
  }

  private void measure() {
    compare(
        "one-frame",
        "lacuna reconstruct, one frame to a picture",
        0.5,
        9,
        "reconstruct",
        "examples/control_obj.csv",
        "--reference",
        "examples/control_ref.csv");
    Path rod =
        Path.of(
            System.getenv().getOrDefault("LACUNA_REFERENCE_DIR", ""), "data", "iirc_data_2006.mat");
    compare(
        "rod",
        "lacuna reconstruct, the 100 IIRC frames with pictures",
        0.5,
        Files.exists(rod) ? 5 : 0,
        "reconstruct",
        rod + ":v_rotate",
        "--reference",
        rod + ":v_reference");
    List<Processes.Run> runs =
        compare("reproduce", "lacuna reproduce, with cached meshes", 0.6, 3, "reproduce");
    card.atMost(
        "reproduce-memory",
        "… its peak resident memory (GB)",
        median(runs, Processes.Run::megabytes) / 1024,
        2);
  }

  /**
   * Scores the medians of so many runs each, after one that fills the cache, and returns our runs.
   */
  private List<Processes.Run> compare(
      String id, String work, double bar, int count, String... arguments) {
    List<Processes.Run> ours = new ArrayList<>();
    List<Processes.Run> release = new ArrayList<>();
    for (int i = 0; count > 0 && i <= count; i++) {
      Processes.Run first = run(OURS, scratch.resolve(id + "-ours-" + i), arguments);
      Processes.Run second = run(RELEASE, scratch.resolve(id + "-release-" + i), arguments);
      if (i > 0) {
        ours.add(first);
        release.add(second);
      }
    }
    double seconds = median(ours, Processes.Run::seconds);
    card.note(id, work + " (s)", seconds);
    card.againstRelease(
        "… over the time of version 0.1.0", seconds / median(release, Processes.Run::seconds), bar);
    return ours;
  }

  private static Processes.Run run(String command, Path out, String... arguments) {
    List<Object> line = new ArrayList<>(List.of(command));
    line.addAll(List.of(arguments));
    line.addAll(List.of("--out", out));
    return Processes.run(Map.of(), line).succeeded();
  }

  private static double median(List<Processes.Run> runs, ToDoubleFunction<Processes.Run> figure) {
    return runs.stream()
        .mapToDouble(figure)
        .sorted()
        .skip(runs.size() / 2)
        .findFirst()
        .orElse(Double.NaN);
  }
}
