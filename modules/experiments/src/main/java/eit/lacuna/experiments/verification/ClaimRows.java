package eit.lacuna.experiments.verification;

import eit.lacuna.formats.DecimalMark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;

/** Reads the rows of {@code claims.csv}, each given by column name. */
public final class ClaimRows {
  /** What the column {@code counted} has for a claim that the paper states, or only expects. */
  public static final String STATED = "yes";

  public static final String OUTLOOK = "outlook";

  private ClaimRows() {}

  /** The verdict that follows from the numbers in a row. */
  public static String verdictOf(Map<String, String> row) {
    ToDoubleFunction<String> number =
        column ->
            DecimalMark.POINT.parse(row.getOrDefault(column, "")).orElse(Complex.NaN).getReal();
    for (Criterion criterion : Criterion.values()) {
      if (criterion.toString().equals(row.get("criterion"))) {
        return criterion
            .judge(number.applyAsDouble("value"), number.applyAsDouble("baseline"))
            .toString();
      }
    }
    return "";
  }

  /** The tally of such rows, and a line for each counted claim that is not reproduced in full. */
  public static List<String> summarise(List<Map<String, String>> rows) {
    List<String> lines = new ArrayList<>();
    lines.add(
        Arrays.stream(Verdict.values())
            .map(verdict -> counted(rows, verdict).size() + " " + verdict)
            .collect(Collectors.joining(", ", "Claims (reports/claims.md): ", ".")));
    for (Verdict verdict : EnumSet.complementOf(EnumSet.of(Verdict.REPRODUCED))) {
      for (Map<String, String> row : counted(rows, verdict)) {
        lines.add("  %-19s  %s: %s".formatted(verdict, row.get("where"), row.get("claim")));
      }
    }
    for (Map<String, String> row : rows) {
      if (OUTLOOK.equals(row.get("counted"))) {
        lines.add("  Its outlook, counted apart: " + row.get("claim") + ": " + row.get("verdict"));
      }
    }
    return lines;
  }

  public static List<Map<String, String>> counted(List<Map<String, String>> rows, Verdict verdict) {
    return rows.stream()
        .filter(
            row ->
                STATED.equals(row.get("counted")) && verdict.toString().equals(row.get("verdict")))
        .toList();
  }
}
