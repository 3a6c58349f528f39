package eit.lacuna.experiments;

import eit.lacuna.experiments.verification.ClaimRows;
import eit.lacuna.experiments.verification.Comparison;
import eit.lacuna.experiments.verification.Row;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Texts;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;

/** Recomputes the reports' numbers and compares them with committed ones. */
public final class Verification {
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
    Path folder = committed.resolve(Report.DATA);
    String recorded =
        read(folder.resolve(PROVENANCE)).stream()
            .filter(row -> row.text("item").equals("Gmsh"))
            .map(row -> row.text("value"))
            .findFirst()
            .orElse("unknown");
    String version = bench.laboratory().mesher().gmshVersion();
    var comparison =
        new Comparison(version.equals(recorded) ? List.of() : bench.stored("remeshing"));
    Map<String, List<Row>> fresh = data(bench, experiments);
    if (version.equals(recorded)) {
      out.accept("Numbers against " + folder + ", to five digits.");
    } else {
      out.accept(
          "Numbers against "
              + folder
              + ", made with Gmsh "
              + recorded
              + ". This is "
              + version
              + ",");
      out.accept(
          "so each has a wider tolerance, from its scatter over remeshing (reports/remeshing.md).");
    }
    fresh.forEach(
        (name, rows) -> {
          Path file = folder.resolve(name);
          boolean agrees = comparison.add(name, Files.exists(file) ? read(file) : List.of(), rows);
          String verdict = agrees ? "agrees" : "DRIFT";
          out.accept(
              String.format(Locale.ROOT, "  %-28s %4d rows  %s", name, rows.size(), verdict));
        });
    List<String> drifts = comparison.drifts;
    drifts.stream().limit(DRIFTS_SHOWN).forEach(drift -> out.accept("  " + drift));
    if (drifts.size() > DRIFTS_SHOWN) {
      out.accept("  and " + (drifts.size() - DRIFTS_SHOWN) + " more");
    }
    String pass = "PASS: no drift.";
    if (!comparison.inconclusive.isEmpty()) {
      out.accept(
          "These rows are inconclusive: the meshes alone can move a number in them by over 25 %, or change a verdict.");
      comparison.inconclusive.forEach(row -> out.accept("  " + row));
      pass =
          "PASS, apart from what is inconclusive. Gmsh "
              + recorded
              + " (see the Containerfile) settles that.";
    }
    if (fresh.containsKey(CLAIMS)) {
      ClaimRows.summarise(fresh.get(CLAIMS)).forEach(out);
    }
    out.accept(
        drifts.isEmpty()
            ? pass
            : "FAIL: numbers have drifted. If that is intended, run make reproduce-all and commit.");
    return drifts.isEmpty();
  }

  /** The experiments' data files by name, without the record of versions. */
  static Map<String, List<Row>> data(Workbench bench, List<Experiment> experiments) {
    Map<String, List<Row>> tables = new LinkedHashMap<>();
    for (Report report : bench.each(experiments, bench::report)) {
      report.data.forEach((name, table) -> tables.put(name + ".csv", Row.parse(table.toCsv())));
    }
    tables.remove(PROVENANCE);
    return tables;
  }

  private static List<Row> read(Path file) {
    try (Reader text = Texts.open(file)) {
      return Row.parse(IOUtils.toString(text));
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw new BadInputException(
          file,
          "the committed numbers cannot be read",
          "Restore them with git, or name their checkout with ‹against›.");
    }
  }
}
