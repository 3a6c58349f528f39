package eit.lacuna.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModuleOrderTest {
  private static List<String> find(Path module, String regex) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(module.resolve("pom.xml")))
        .results()
        .map((MatchResult match) -> match.group(1))
        .toList();
  }

  /** What a module's own code may use, directly or not. */
  private static Set<String> reach(String module) throws IOException {
    Set<String> reached = new TreeSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(module));
    while (!open.isEmpty()) {
      find(Reference.module(open.pop()), "<artifactId>lacuna-(\\w+)</artifactId>\\s*</dependency>")
          .stream()
          .filter(reached::add)
          .forEach(open::push);
    }
    return reached;
  }

  @Test
  void aModuleDependsOnlyOnThoseBeforeIt() throws IOException {
    List<String> built = new ArrayList<>();
    for (Path module : Reference.modules()) {
      built.add(module.getFileName().toString());
      assertThat(find(module, "<artifactId>lacuna-(\\w+)</artifactId>"))
          .as("%s", module)
          .isSubsetOf(built);
    }
    assertThat(built).contains("mesh", "interpolation", "experiments");
  }

  @Test
  void aGroupDependsOnlyOnThoseAboveIt() throws IOException {
    List<String> groups =
        List.of(
            "base",
            "paper",
            "methods",
            "devices",
            "workflow",
            "checks",
            "experiments",
            "studies",
            "cli");
    for (Path module : Reference.modules()) {
      assertThat(groups).contains(groupOf(module));
      for (String used : reach(module.getFileName().toString())) {
        assertThat(groupOf(Reference.module(used)))
            .as("%s uses %s", module, used)
            .isIn(groups.subList(0, groups.indexOf(groupOf(module)) + 1));
      }
    }
  }

  private static String groupOf(Path module) {
    return Reference.projectRoot().relativize(module).getName(1).toString();
  }

  @Test
  void theStudyEngineKnowsNothingOfTheReports() throws IOException {
    assertThat(reach("sweeps")).contains("imaging").doesNotContain("experiments", "studies");
  }

  @Test
  void interpolationNeedsNoMeshAndNumericsNothing() throws IOException {
    assertThat(reach("interpolation")).containsOnly("support", "numerics", "measurement");
    assertThat(reach("numerics")).isEmpty();
  }

  /** A package and its own {@code internal} one count as one. */
  @Test
  void noTwoPackagesUseEachOther() throws IOException {
    Set<List<String>> uses = new HashSet<>();
    for (Path module : Reference.modules()) {
      try (Stream<Path> tree = Files.walk(module.resolve("src"))) {
        for (Path file :
            tree.filter(each -> each.toString().matches(".*/src/(main|released)/.*[.]java"))
                .toList()) {
          List<String> names =
              Pattern.compile(
                      "(?m)^(?:package|import) eit[.]lacuna[.]([a-z.]*?)(?:[.]internal[a-z.]*?)?(?:[.][A-Z].*)?;")
                  .matcher(Files.readString(file))
                  .results()
                  .map(match -> match.group(1))
                  .toList();
          names.stream()
              .filter(name -> !name.equals(names.get(0)))
              .forEach(name -> uses.add(List.of(names.get(0), name)));
        }
      }
    }
    assertThat(uses.stream().filter(pair -> uses.contains(List.of(pair.get(1), pair.get(0)))))
        .isEmpty();
    assertThat(uses).contains(List.of("experiments.claims", "experiments.paper"));
  }
}
