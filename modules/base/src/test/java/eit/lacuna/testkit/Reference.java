package eit.lacuna.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * Finds the files that tests read. A fixture lies in {@code src/test} of the first module whose
 * tests read it, and later modules find it there.
 */
public final class Reference {
  private static final String VARIABLE = "LACUNA_REFERENCE_DIR";

  private Reference() {}

  /**
   * A module's fixture such as {@code reference/disk16/mesh.msh} or, below {@code data/}, a
   * recording that does not come with the project.
   *
   * <p>A recording skips the test if no folder of recordings is set. An absent file fails it.
   */
  public static Path file(String relativePath) {
    if (!Path.of(relativePath).startsWith("data")) {
      return first(inTests(relativePath), relativePath + " is in no module's src/test");
    }
    String folder = Objects.requireNonNullElse(System.getenv(VARIABLE), "");
    Assumptions.assumeFalse(folder.isBlank(), VARIABLE + " is not set");
    Path file = projectRoot().resolve(folder).resolve(relativePath).normalize();
    return first(Stream.of(file), file + " is missing; correct or unset " + VARIABLE);
  }

  /** A small file from a module's cases or from the examples; a {@code :VARIABLE} stays on it. */
  public static Path sample(String name) {
    String file = name.replaceFirst(":.*", "");
    Path found =
        first(
            Stream.concat(
                inTests("cases/" + file), Stream.of(projectRoot().resolve("examples/" + file))),
            file + " is no case and no example");
    return Path.of(found + name.substring(file.length()));
  }

  /** The rows of a CSV matrix from {@link #file}, read without any of the product's code. */
  public static double[][] matrix(String relativePath) {
    return text(file(relativePath))
        .lines()
        .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Reference::number).toArray())
        .toArray(double[][]::new);
  }

  /** The top folder of the checkout under test. */
  public static Path projectRoot() {
    return Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
        .filter(folder -> Files.isDirectory(folder.resolve("modules")))
        .findFirst()
        .orElseThrow();
  }

  /** The folders of the modules, in the order in which they are built. */
  public static List<Path> modules() {
    return Pattern.compile("<module>(.*)</module>")
        .matcher(text(projectRoot().resolve("pom.xml")))
        .results()
        .map(match -> projectRoot().resolve(match.group(1)))
        .toList();
  }

  /** The folder of the module with that name, in whichever group it is. */
  public static Path module(String name) {
    return first(modules().stream().filter(each -> each.endsWith(name)), name + " is no module");
  }

  private static Stream<Path> inTests(String relativePath) {
    return modules().stream().map(module -> module.resolve("src/test").resolve(relativePath));
  }

  private static Path first(Stream<Path> places, String failure) {
    return places.filter(Files::exists).findFirst().orElseThrow(() -> new AssertionError(failure));
  }

  private static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double number(String cell) {
    return cell.equals("nan") ? Double.NaN : Double.parseDouble(cell);
  }
}
