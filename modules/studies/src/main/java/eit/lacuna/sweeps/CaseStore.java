package eit.lacuna.sweeps;

import eit.lacuna.support.AtomicFile;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finished cases, one small file each, named by fingerprint; processes can share the folder. */
final class CaseStore {
  private static final String END = "end";
  private static final String NOTE = "note";

  private final Path folder;

  CaseStore(Path folder) {
    this.folder = folder;
  }

  /** Hexadecimal keeps every bit, so a merge gives the same bytes as one run. */
  void put(String fingerprint, Outcome outcome) {
    var text = new StringBuilder();
    outcome
        .metrics()
        .forEach((name, value) -> text.append(name + " " + Double.toHexString(value) + "\n"));
    for (List<String> cells : outcome.notes()) {
      text.append(
          cells.stream()
              .map(cell -> URLEncoder.encode(cell, StandardCharsets.UTF_8))
              .collect(Collectors.joining(" ", NOTE + " ", "\n")));
    }
    AtomicFile.writeText(file(fingerprint), text + END + "\n");
  }

  /** Empty for a case that is not finished, or whose file is damaged. */
  Optional<Outcome> get(String fingerprint) {
    try {
      List<String> lines = Files.readAllLines(file(fingerprint));
      Map<String, Double> metrics = new HashMap<>();
      List<List<String>> notes = new ArrayList<>();
      for (String line : lines.subList(0, lines.indexOf(END))) {
        String[] parts = line.split(" ", 2);
        if (parts[0].equals(NOTE)) {
          notes.add(
              Stream.of(parts[1].split(" ", -1))
                  .map(cell -> URLDecoder.decode(cell, StandardCharsets.UTF_8))
                  .toList());
        } else {
          metrics.put(parts[0], Double.parseDouble(parts[1]));
        }
      }
      return metrics.isEmpty() && notes.isEmpty()
          ? Optional.empty()
          : Optional.of(new Outcome(metrics, notes));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException absentOrDamaged) {
      return Optional.empty();
    }
  }

  private Path file(String fingerprint) {
    return folder.resolve(fingerprint.substring(0, 32) + ".txt");
  }
}
