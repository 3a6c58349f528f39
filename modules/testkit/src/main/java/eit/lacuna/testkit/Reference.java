package eit.lacuna.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;

/** The independently computed answers, and other people's recordings, that tests compare with. */
public final class Reference {
  private static final String VARIABLE = "LACUNA_REFERENCE_DIR";

  private Reference() {}

  /**
   * A file of the project or, below {@code data/}, a recording that does not come with it.
   *
   * <p>A recording skips the test if no folder of recordings is set. An absent file fails it.
   */
  public static Path file(String relativePath) {
    String folder = "";
    if (Path.of(relativePath).startsWith("data")) {
      folder = Objects.requireNonNullElse(System.getenv(VARIABLE), "");
      Assumptions.assumeFalse(folder.isBlank(), VARIABLE + " is not set");
    }
    Path file = projectRoot().resolve(folder).resolve(relativePath).normalize();
    if (!Files.exists(file)) {
      throw new AssertionError(
          file + " is missing" + (folder.isEmpty() ? "" : "; correct or unset " + VARIABLE));
    }
    return file;
  }

  /** The rows of a CSV matrix from {@link #file}, read without any of the product's code. */
  public static double[][] matrix(String relativePath) {
    try {
      return Files.readAllLines(file(relativePath)).stream()
          .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Reference::number).toArray())
          .toArray(double[][]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The top folder of the checkout under test. */
  public static Path projectRoot() {
    return Path.of(System.getProperty("lacuna.root", "../..")).toAbsolutePath().normalize();
  }

  private static double number(String cell) {
    return cell.equals("nan") ? Double.NaN : Double.parseDouble(cell);
  }
}
