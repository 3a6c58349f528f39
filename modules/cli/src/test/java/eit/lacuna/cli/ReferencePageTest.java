package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.formats.Markup;
import eit.lacuna.support.Resources;
import eit.lacuna.sweeps.Results;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Makes docs/reference.md from the code. {@code make reference} writes it, and a test run compares
 * it.
 */
class ReferencePageTest {
  private static final Path ROOT = Reference.projectRoot();
  private static final Path PAGE = ROOT.resolve("docs/reference.md");
  private static final String LITERAL = "\"((?:[^\"\\\\]|\\\\.)*+)\"";

  @Test
  void thePageIsWhatTheCodeDeclares() throws IOException {
    String page =
        """
        # Reference

        These lists are generated from the code: [methods](#methods), [flags](#flags), [keys of a study](#keys-of-a-study) and [notes](#notes).

        ## Methods

        `lacuna methods` prints this list for your installation, plug-ins included. The [design notes](../modules/imaging/README.md#needs) define the needs.

        %s

        ## Flags

        `lacuna COMMAND --help` prints those of one command.

        %s
        ## Keys of a study

        %s
        ## Notes

        Words in braces stand for a note's `figures`, and parts in square brackets can be absent.

        %s"""
            .formatted(methods(), flags(), keys(), notes());
    if (Boolean.getBoolean("lacuna.rewrite")) {
      Files.writeString(PAGE, page);
    }

    assertThat(PAGE).as("run make reference").content(StandardCharsets.UTF_8).isEqualTo(page);
  }

  private static String methods() {
    // The tests' own plug-in is not part of the product.
    return new Cli(ROOT)
        .run("methods --markdown")
        .succeeded()
        .out()
        .lines()
        .filter(line -> !line.startsWith("| flat "))
        .collect(Collectors.joining("\n"));
  }

  private static String flags() {
    Map<List<String>, List<String>> users = new TreeMap<>(Comparator.comparing(Object::toString));
    for (Class<?> type : Lacuna.class.getAnnotation(CommandLine.Command.class).subcommands()) {
      var command = new CommandLine(type).getCommandSpec();
      for (OptionSpec flag : command.options()) {
        if (!flag.hidden() && !flag.usageHelp() && !flag.versionHelp()) {
          String name =
              flag.longestName() + (flag.arity().max() > 0 ? " " + flag.paramLabel() : "");
          users
              .computeIfAbsent(
                  List.of(name, String.join(" ", flag.description())), unused -> new ArrayList<>())
              .add(command.name());
        }
      }
    }
    assertThat(users.keySet())
        .extracting(flag -> flag.get(0).replaceFirst(" .*", ""))
        .contains("--radius", "--feature");
    return table(
        "flag | commands | meaning",
        users.entrySet().stream()
            .map(
                each ->
                    List.of(
                        each.getKey().get(0),
                        String.join(", ", each.getValue()),
                        each.getKey().get(1))));
  }

  private static String keys() {
    return table(
        "key | meaning | default",
        Resources.text(Results.class, "keys.txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split("\\|", -1))
            .map(row -> List.of(row[0], row[3], row[2])));
  }

  /** Scripts rely on the codes, so a line of this table must never go. */
  private static String notes() throws IOException {
    String start = "\\b(remark|warning)\\(\\s*\"([a-z-]+)\"";
    List<MatchResult> kinds =
        VocabularyTest.matches("(?s)" + start + ",\\s*((?:" + LITERAL + "|[^\";])*+);", "\\w+");
    assertThat(kinds).hasSameSizeAs(VocabularyTest.matches(start, "\\w+"));
    return table(
        "code | level | sentence",
        kinds.stream()
            .sorted(Comparator.comparing(kind -> kind.group(2)))
            .map(kind -> List.of(kind.group(2), kind.group(1), sentence(kind.group(3))))
            .distinct());
  }

  private static String sentence(String source) {
    return Pattern.compile(LITERAL)
        .matcher(source)
        .results()
        .map(each -> each.group(1).translateEscapes())
        .collect(Collectors.joining())
        .replaceAll("‹(.*?)›", "--$1");
  }

  private static String table(String header, Stream<List<String>> rows) {
    return "| "
        + header
        + " |\n|---|---|---|\n"
        + rows.map(
                row ->
                    "| `"
                        + row.get(0).replace("|", "\\|")
                        + "` | "
                        + Markup.markdown(row.get(1))
                        + " | "
                        + Markup.markdown(row.get(2))
                        + " |\n")
            .collect(Collectors.joining());
  }
}
