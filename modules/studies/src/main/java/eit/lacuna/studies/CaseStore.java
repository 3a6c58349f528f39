package eit.lacuna.studies;

import eit.lacuna.support.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finished cases, one small file each, named by fingerprint; processes can share the folder. */
final class CaseStore {
  private static final String END = "end";

  private final Path folder;

  CaseStore(Path folder) {
    this.folder = folder;
  }

  /** Hexadecimal keeps every bit, so a merge gives the same bytes as one run. */
  void put(String fingerprint, Map<String, Double> metrics) {
    var text = new StringBuilder();
    metrics.forEach(
        (name, value) ->
            text.append(name).append(' ').append(Double.toHexString(value)).append('\n'));
    AtomicFile.writeText(file(fingerprint), text + END + "\n");
  }

  /** Empty for a case that is not finished, or whose file is damaged. */
  Optional<Map<String, Double>> get(String fingerprint) {
    try {
      List<String> lines = Files.readAllLines(file(fingerprint));
      Map<String, Double> metrics = new HashMap<>();
      for (String line : lines.subList(0, lines.indexOf(END))) {
        String[] parts = line.split(" ", 2);
        metrics.put(parts[0], Double.parseDouble(parts[1]));
      }
      return Optional.of(metrics).filter(found -> !found.isEmpty());
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException absentOrDamaged) {
      return Optional.empty();
    }
  }

  private Path file(String fingerprint) {
    return folder.resolve(fingerprint.substring(0, 32) + ".txt");
  }
}
