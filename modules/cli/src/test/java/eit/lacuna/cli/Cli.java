package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the command in this process; "@name" in an argument stands for a file in the folder. */
record Cli(Path folder) {
  record Result(int status, String out, String err) {
    Result succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }

    void refused(String... words) {
      assertThat(status).as(err).isEqualTo(2);
      assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
    }
  }

  /** Splits the line at blanks, and then puts the values in place of each "%". */
  Result run(String line, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    String[] arguments =
        Arrays.stream(line.split(" "))
            .map(
                word ->
                    word.equals("%")
                        ? next.next().toString()
                        : word.startsWith("@")
                            ? folder.resolve(word.substring(1)).toString()
                            : word)
            .toArray(String[]::new);
    var out = new StringWriter();
    var err = new StringWriter();
    return new Result(
        Lacuna.run(new PrintWriter(out, true), new PrintWriter(err, true), arguments),
        out.toString(),
        err.toString());
  }

  /** The command as a process of its own, with the folder's own mesh cache. */
  Process start(List<String> javaOptions, String... arguments) throws IOException {
    return process(javaOptions, arguments).start();
  }

  ProcessBuilder process(List<String> javaOptions, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    // These processes are short, so the optimising compiler would only cost time.
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(javaOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Lacuna.class.getName()));
    command.addAll(List.of(arguments));
    var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("LACUNA_CACHE", folder.resolve("cache").toString());
    return builder;
  }

  String text(String file) {
    try {
      return Files.readString(folder.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A line of a table, counted from 1 below its header. */
  Map<String, String> row(String file, int line) {
    List<String[]> lines = text(file).lines().map(each -> each.split(",", -1)).toList();
    return IntStream.range(0, lines.get(0).length)
        .boxed()
        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> lines.get(line)[i]));
  }

  Matrix matrix(String file) {
    return numbers(text(file).lines());
  }

  /** The columns before method of a reconstruction's summary. */
  Matrix summary(String directory) {
    return numbers(
        text(directory + "/summary.csv")
            .lines()
            .skip(1)
            .map(
                line ->
                    line.replaceAll(",[a-z][a-z-]*(,.*)?$", "")
                        .replaceAll("(?<=,)(?=,|$)", "NaN")));
  }

  static Point peak(Matrix summary, int row) {
    return new Point(summary.get(row, 1), summary.get(row, 2), 0);
  }

  private static Matrix numbers(Stream<String> lines) {
    return Matrix.of(
        lines
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new));
  }
}
