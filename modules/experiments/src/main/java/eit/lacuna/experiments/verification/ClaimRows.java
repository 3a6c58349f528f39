package eit.lacuna.experiments.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;

/** Reads the rows of {@code claims.csv}. */
public final class ClaimRows {
  /** What the column {@code counted} has for a claim that the paper states, or only expects. */
  public static final String STATED = "yes";

  public static final String OUTLOOK = "outlook";

  private ClaimRows() {}

  /** The verdict that follows from the numbers in a row. */
  public static String verdictOf(Row row) {

    for (Criterion criterion : Criterion.values()) {
      if (criterion.toString().equals(row.text("criterion"))) {
        List<Double> remeshed = List.of(row.number("smallest"), row.number("largest"));
        return criterion.judge(row.number("value"), row.number("baseline"), remeshed).toString();
      }
    }
    return "";
  }

  /** The tally of such rows, and a line for each counted claim that is not reproduced in full. */
  public static List<String> summarise(List<Row> rows) {
    List<String> lines = new ArrayList<>();
    lines.add(
        Arrays.stream(Verdict.values())
            .map(verdict -> counted(rows, verdict).size() + " " + verdict)
            .collect(Collectors.joining(", ", "Claims (reports/claims.md): ", ".")));
    for (Verdict verdict : EnumSet.complementOf(EnumSet.of(Verdict.REPRODUCED))) {
      for (Row row : counted(rows, verdict)) {
        lines.add("  %-19s  %s: %s".formatted(verdict, row.text("where"), row.text("claim")));
      }
    }
    for (Row row : rows) {
      if (OUTLOOK.equals(row.text("counted"))) {
        lines.add(
            "  Its outlook, counted apart: " + row.text("claim") + ": " + row.text("verdict"));
      }
    }
    return lines;
  }

  public static List<Row> counted(List<Row> rows, Verdict verdict) {
    return rows.stream()
        .filter(
            row ->
                STATED.equals(row.text("counted"))
                    && verdict.toString().equals(row.text("verdict")))
        .toList();
  }
}
