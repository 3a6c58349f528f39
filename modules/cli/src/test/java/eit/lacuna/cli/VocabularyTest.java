package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The library's words against the commands and the manual. */
class VocabularyTest {
  private static final Path ROOT = Reference.projectRoot();

  private static Set<String> inSources(String regex, String modules) throws IOException {
    Set<String> found = new TreeSet<>();
    try (Stream<Path> files = Files.walk(ROOT.resolve("modules"))) {
      for (Path file :
          files
              .filter(
                  each ->
                      ROOT.relativize(each)
                          .toString()
                          .matches("modules/(\\w+/)?" + modules + "/src/(main|released)/.*[.]java"))
              .toList()) {
        Pattern.compile(regex)
            .matcher(Files.readString(file))
            .results()
            .forEach(match -> found.add(match.group(1)));
      }
    }
    return found;
  }

  @Test
  void theLibraryNamesSettingsWhichTheCommandsHaveAsFlags() throws IOException {
    Set<String> flags = inSources("names = \"--([a-z-]+)\"", "cli");
    assertThat(inSources("\"[^\"\\n]*?‹([a-z][a-z-]*)[ ›]", "\\w+"))
        .hasSizeGreaterThan(20)
        .isSubsetOf(flags);
    assertThat(
            inSources(
                "(?<![-`\\w])(?<!lacuna certify )--([a-z-]+)",
                "(?!cli|benchmarks|experiments|studies)\\w+"))
        .doesNotContainAnyElementsOf(flags);
  }

  /** Scripts rely on the codes, so one that the manual lists must never go. */
  @Test
  void theManualListsEveryCode() throws IOException {
    Set<String> listed =
        Pattern.compile("`([a-z-]+)`")
            .matcher(Files.readString(ROOT.resolve("docs/notes.md")).split("## The codes", -1)[1])
            .results()
            .map(match -> match.group(1))
            .collect(Collectors.toSet());
    assertThat(inSources("\\b(?:remark|warning)\\(\\s*\"([a-z-]+)\"", "\\w+"))
        .containsExactlyInAnyOrderElementsOf(listed);
  }

  @Test
  void theManualsTableIsWhatTheMethodsDeclare() throws IOException {
    assertThat(ROOT.resolve("docs/methods.md"))
        .content(StandardCharsets.UTF_8)
        .contains(
            new Cli(ROOT)
                .run("methods --markdown")
                .succeeded()
                .out()
                .lines()
                .filter(line -> !line.startsWith("| flat "))
                .collect(Collectors.joining("\n")));
  }
}
