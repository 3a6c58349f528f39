package eit.lacuna.experiments;

import eit.lacuna.experiments.verification.ClaimRows;
import eit.lacuna.experiments.verification.Comparison;
import eit.lacuna.experiments.verification.DataTable;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Recomputes the reports' numbers and compares them with committed ones. */
public final class Verification {
  private static final String DATA = "reports/data";
  private static final String PROVENANCE = "provenance.csv";
  private static final String CLAIMS = "claims.csv";
  private static final int DRIFTS_SHOWN = 8;

  private Verification() {}

  /**
   * Prints a verdict, and returns whether every number agrees.
   *
   * @param committed the folder that holds {@code reports/data}; nothing is written there
   */
  public static boolean run(
      Workbench bench, List<Experiment> experiments, Path committed, Consumer<String> out) {
    Path folder = committed.resolve(DATA);
    String recorded =
        read(folder.resolve(PROVENANCE)).rows().stream()
            .filter(row -> row.size() == 2 && row.get(0).equals("Gmsh"))
            .map(row -> row.get(1))
            .findFirst()
            .orElse("unknown");
    String version = bench.laboratory().mesher().gmshVersion();
    Optional<List<Map<String, String>>> scatter =
        version.equals(recorded) ? Optional.empty() : Optional.of(bench.stored("remeshing"));
    Map<String, DataTable> fresh = data(bench, experiments);
    out.accept(
        "Numbers against "
            + folder
            + (scatter.isEmpty()
                ? ", to five digits."
                : ".\nThey were made with Gmsh "
                    + recorded
                    + " and this is "
                    + version
                    + ", so each has a wider tolerance, from its scatter over remeshing (reports/remeshing.md)."));
    List<String> drifts = new ArrayList<>();
    List<String> inconclusive = new ArrayList<>();
    fresh.forEach(
        (name, table) -> {
          int before = drifts.size();
          if (Files.exists(folder.resolve(name))) {
            var comparison =
                new Comparison(
                    read(folder.resolve(name)),
                    table,
                    scatter.map(
                        rows ->
                            rows.stream().filter(row -> name.equals(row.get("file"))).toList()));
            comparison.drifts.forEach(drift -> drifts.add(name + ": " + drift));
            if (!comparison.inconclusive.isEmpty()) {
              boolean few = comparison.inconclusive.size() <= DRIFTS_SHOWN;
              inconclusive.add(
                  name
                      + (few ? ": " : ": lines ")
                      + comparison.inconclusive.stream()
                          .map(row -> few ? Comparison.label(table, row) : String.valueOf(row + 2))
                          .collect(Collectors.joining(few ? "; " : ", ")));
            }
            comparison.changedVerdicts.forEach(cell -> inconclusive.add(name + ": " + cell));
            if (comparison.unmeasured > 0) {
              inconclusive.add(
                  name
                      + ": "
                      + comparison.unmeasured
                      + " numbers have no measured scatter; only their columns' medians are compared");
            }
          } else {
            drifts.add(name + ": the committed file is missing");
          }
          out.accept(
              String.format(
                  Locale.ROOT,
                  "  %-28s %4d rows  %s",
                  name,
                  table.rows().size(),
                  drifts.size() == before ? "agrees" : "DRIFT"));
        });
    drifts.stream().limit(DRIFTS_SHOWN).forEach(drift -> out.accept("  " + drift));
    if (drifts.size() > DRIFTS_SHOWN) {
      out.accept("  and " + (drifts.size() - DRIFTS_SHOWN) + " more");
    }
    if (!inconclusive.isEmpty()) {
      out.accept(
          "These rows are inconclusive: the meshes alone can move a number in them by over 25 %, or change a verdict.");
      inconclusive.forEach(cell -> out.accept("  " + cell));
    }
    DataTable claims = fresh.get(CLAIMS);
    if (claims != null) {
      ClaimRows.summarise(claims.named()).forEach(out);
    }
    out.accept(
        !drifts.isEmpty()
            ? "FAIL: numbers have drifted. If that is intended, run make reproduce-all and commit."
            : inconclusive.isEmpty()
                ? "PASS: no drift."
                : "PASS, apart from what is inconclusive. Gmsh "
                    + recorded
                    + " (see the Containerfile) settles that.");
    return drifts.isEmpty();
  }

  /** The experiments' data files by name, without the record of versions. */
  static Map<String, DataTable> data(Workbench bench, List<Experiment> experiments) {
    Map<String, DataTable> tables = new LinkedHashMap<>();
    for (Report report : bench.each(experiments, bench::report)) {
      report
          .dataFiles()
          .forEach(
              (path, csv) -> tables.put(path.substring(DATA.length() + 1), DataTable.parse(csv)));
    }
    tables.remove(PROVENANCE);
    return tables;
  }

  private static DataTable read(Path file) {
    try {
      return DataTable.read(Texts.open(file));
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          file,
          "the committed numbers cannot be read",
          "Restore them with git, or name their checkout with ‹against›.");
    }
  }
}
