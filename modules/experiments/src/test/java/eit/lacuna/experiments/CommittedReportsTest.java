package eit.lacuna.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.experiments.verification.ClaimRows;
import eit.lacuna.experiments.verification.Comparison;
import eit.lacuna.experiments.verification.Row;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Output;
import eit.lacuna.support.ScratchFolder;
import eit.lacuna.support.Texts;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is committed is consistent with itself, and verify can tell when it is not. */
class CommittedReportsTest {
  private static String text(String path) throws IOException {
    return Files.readString(Reference.projectRoot().resolve(path));
  }

  private static List<Row> table(String name) throws IOException {
    return Row.parse(text("reports/data/" + name));
  }

  private static Comparison underAnotherGmsh(String name, List<Row> committed, List<Row> fresh)
      throws IOException {
    var comparison = new Comparison(table("remeshing.csv"));
    comparison.add(name, committed, fresh);
    return comparison;
  }

  private static List<Row> changed(List<Row> table, String column, UnaryOperator<String> change) {
    List<Row> rows = new ArrayList<>();
    for (Row row : table) {
      var cells = new LinkedHashMap<>(row.cells());
      cells.put(column, change.apply(row.text(column)));
      rows.add(new Row(row.line(), cells));
    }
    return rows;
  }

  @ParameterizedTest
  @CsvSource({
    "table-1.csv, error_percent",
    "table-2.csv, error_percent",
    "figure-2.csv, geometric",
    "figure-5.csv, overlap_with_truth",
    "random-phantoms.csv, median_percent"
  })
  void aScaledTableDriftsUnderAnyGmsh(String name, String column) throws IOException {
    List<Row> table = table(name);
    for (double factor : new double[] {1.4, 1 / 1.4, 1.01}) {
      List<Row> scaled =
          changed(table, column, cell -> String.valueOf(factor * Double.parseDouble(cell)));
      assertThat(underAnotherGmsh(name, scaled, table).drifts.isEmpty()).isEqualTo(factor == 1.01);
    }
  }

  @Test
  void verdictsAreJudgedUnderAnotherGmsh() throws IOException {
    List<Row> claims = table("claims.csv");
    assertThat(claims)
        .allSatisfy(row -> assertThat(ClaimRows.verdictOf(row)).isEqualTo(row.text("verdict")));
    assertThat(
            underAnotherGmsh(
                    "claims.csv", changed(claims, "verdict", verdict -> "reproduced"), claims)
                .drifts)
        .hasSize(
            (int) claims.stream().filter(row -> !row.text("verdict").equals("reproduced")).count())
        .isNotEmpty();
  }

  @Test
  void theScatterBelongsToTheCommittedNumbers() throws IOException {
    for (Row row : table("remeshing.csv")) {
      if (Double.parseDouble(row.text("scatter")) > 1e-8) {
        assertThat(table(row.text("file")).get(Integer.parseInt(row.text("line")) - 2).cells())
            .as("run lacuna reproduce --only remeshing")
            .containsEntry(row.text("column"), row.text("value"));
      }
    }
  }

  @Test
  void theReadmeHasTheTallyOfTheClaims() throws IOException {
    List<String> verdicts =
        table("claims.csv").stream()
            .filter(row -> row.text("counted").equals("yes"))
            .map(row -> row.text("verdict"))
            .toList();
    Object[] counts =
        Stream.of("reproduced", "reproduced in trend", "undecided", "not reproduced")
            .map(verdict -> Collections.frequency(verdicts, verdict))
            .toArray();

    assertThat(text("README.md"))
        .contains(
            "[" + verdicts.size() + " claims]",
            "%d are reproduced, %d hold roughly, %d are undecided and %d fail".formatted(counts));
  }

  @Test
  void theCommittedReportsAreThoseThatLacunaWrote() throws IOException {
    Path root = Reference.projectRoot();
    try (Stream<Path> pages = Files.walk(root.resolve("reports"))) {
      String records =
          Stream.of(root.resolve("reports/.lacuna").toFile().listFiles())
              .map(file -> Texts.head(file.toPath(), 1 << 16))
              .collect(Collectors.joining());
      assertThat(pages.filter(file -> file.toString().matches(".*\\.(md|csv|png)")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(records)
                      .contains(Digest.ofFile(file) + "  " + root.relativize(file) + "\n"));
    }
  }

  @Test
  void noReportContradictsItsNumbers() throws IOException {
    String marker = "The numbers here contradict this";
    try (var scratch = ScratchFolder.create()) {
      Output output = Output.folder(scratch.path(), ".record", List.of(), false);
      new Report("T").conclusion(false, "So.").write(output, "page.md");
      Output.publish(output);
      assertThat(scratch.path().resolve("page.md")).content().contains(marker);
    }
    try (Stream<Path> tree = Files.walk(Reference.projectRoot().resolve("reports"))) {
      assertThat(tree.filter(file -> file.toString().endsWith(".md")))
          .isNotEmpty()
          .allSatisfy(
              page -> assertThat(page).content(StandardCharsets.UTF_8).doesNotContain(marker));
    }
  }

  /** The long reports are not run here, so a passage that one lacks would show only much later. */
  @Test
  void theCodeNamesEveryPassageAndNoOther() throws IOException {
    Set<String> written = new TreeSet<>();
    Set<String> named = new TreeSet<>();
    for (String module : List.of("experiments", "studies")) {
      try (Stream<Path> files =
          Files.walk(Reference.projectRoot().resolve("modules/" + module + "/src/main"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String page = file.getFileName().toString().replace(".md", "/");
          String text = Files.readString(file);
          Pattern.compile("<!-- ([\\w-]+) -->")
              .matcher(text)
              .results()
              .forEach(each -> written.add(page + each.group(1)));
          Pattern.compile("\"([\\w-]+/[a-z-]+)\"")
              .matcher(text)
              .results()
              .forEach(each -> named.add(each.group(1)));
        }
      }
    }
    named.removeAll(List.of("reports/data", "eit/lacuna"));
    assertThat(named).isNotEmpty().isEqualTo(written);
  }
}
