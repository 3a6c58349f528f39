package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The library's words against the commands. */
class VocabularyTest {
  private static final Path ROOT = Reference.projectRoot();

  /** What matches in the source of the modules whose names match. */
  static List<MatchResult> matches(String regex, String modules) throws IOException {
    List<MatchResult> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(ROOT.resolve("modules"))) {
      for (Path file :
          files
              .filter(
                  each ->
                      ROOT.relativize(each)
                          .toString()
                          .matches("modules/(\\w+/)?" + modules + "/src/(main|released)/.*[.]java"))
              .sorted()
              .toList()) {
        Pattern.compile(regex).matcher(Files.readString(file)).results().forEach(found::add);
      }
    }
    return found;
  }

  private static Set<String> inSources(String regex, String modules) throws IOException {
    return matches(regex, modules).stream()
        .map(match -> match.group(1))
        .collect(Collectors.toSet());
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
}
