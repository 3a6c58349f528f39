package eit.lacuna.experiments;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.ScratchFolder;
import eit.lacuna.support.TextEncoding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Recomputes the reports' numbers in a scratch folder and compares them with committed ones. */
public final class Verification {
  private static final String PROVENANCE = "reports/data/provenance.csv";
  private static final String CLAIMS = "reports/data/claims.csv";
  private static final int DRIFTS_SHOWN = 8;

  private final Path committed;
  private final Path fresh;
  private final Consumer<String> out;

  private Verification(Path committed, Path fresh, Consumer<String> out) {
    this.committed = committed;
    this.fresh = fresh;
    this.out = out;
  }

  /**
   * Prints a one-screen verdict, and returns whether every number agrees.
   *
   * @param committed the folder that holds {@code reports/data}; nothing is written there
   */
  public static boolean run(
      Workbench bench, List<Experiment> experiments, Path committed, Consumer<String> out) {
    String recorded =
        rows(committed.resolve(PROVENANCE)).stream()
            .filter(row -> row.size() == 2 && row.get(0).equals("Gmsh"))
            .map(row -> row.get(1))
            .findFirst()
            .orElse("unknown");
    String version = bench.laboratory().mesher().gmshVersion();
    Tolerance tolerance = version.equals(recorded) ? Tolerance.SAME_MESHES : Tolerance.OTHER_MESHES;
    try (var scratch = ScratchFolder.create()) {
      List<String> files =
          experiments.stream()
              .flatMap(experiment -> bench.report(experiment).writeData(scratch.path()).stream())
              .filter(file -> !file.equals(PROVENANCE))
              .toList();
      out.accept("Numbers against " + committed.resolve("reports/data") + ", " + tolerance + ".");
      if (!version.equals(recorded)) {
        out.accept(
            "The tolerance is wider because they were made with Gmsh "
                + recorded
                + " and this is "
                + version
                + ".");
      }
      var verification = new Verification(committed, scratch.path(), out);
      boolean agrees = verification.compare(files, tolerance);
      if (files.contains(CLAIMS)) {
        verification.summariseClaims();
      }
      out.accept(
          agrees
              ? "PASS: no drift."
              : "FAIL: numbers have drifted. If that is intended, run make reproduce-all and commit.");
      return agrees;
    }
  }

  private boolean compare(List<String> files, Tolerance tolerance) {
    List<String> drifts = new ArrayList<>();
    for (String file : files) {
      String name = String.valueOf(Path.of(file).getFileName());
      List<List<String>> now = rows(fresh.resolve(file));
      List<String> found =
          Files.exists(committed.resolve(file))
              ? tolerance.differences(rows(committed.resolve(file)), now)
              : List.of("the committed file is missing");
      out.accept(
          String.format(
              Locale.ROOT,
              "  %-28s %4d rows  %s",
              name,
              now.size() - 1,
              found.isEmpty() ? "agrees" : "DRIFT"));
      found.forEach(drift -> drifts.add(name + ": " + drift));
    }
    drifts.stream().limit(DRIFTS_SHOWN).forEach(drift -> out.accept("  " + drift));
    if (drifts.size() > DRIFTS_SHOWN) {
      out.accept("  and " + (drifts.size() - DRIFTS_SHOWN) + " more");
    }
    return drifts.isEmpty();
  }

  private void summariseClaims() {
    List<List<String>> claims = rows(fresh.resolve(CLAIMS)).stream().skip(1).toList();
    Map<String, Long> counts =
        claims.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get(3), LinkedHashMap::new, Collectors.counting()));
    out.accept(
        counts.entrySet().stream()
            .map(e -> e.getValue() + " " + e.getKey())
            .collect(Collectors.joining(", ", "Claims (reports/claims.md): ", ".")));
    claims.stream()
        .filter(row -> !row.get(3).equals("reproduced"))
        .forEach(
            row ->
                out.accept(
                    String.format(
                        Locale.ROOT, "  %-19s  %s: %s", row.get(3), row.get(0), row.get(1))));
  }

  private static List<List<String>> rows(Path file) {
    try (CSVParser parser = CSVFormat.DEFAULT.parse(TextEncoding.open(file))) {
      return parser.stream().map(record -> record.toList()).toList();
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          file,
          "the committed numbers cannot be read",
          "Restore them with git, or name their checkout with --against.");
    }
  }
}
