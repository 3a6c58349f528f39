package eit.lacuna.cli;

import eit.lacuna.figures.Figure;
import eit.lacuna.formats.Pipes;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Parallel;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code lacuna} command. */
@Command(
    subcommands = {
      ReproduceCommand.class,
      VerifyCommand.class,
      SimulateCommand.class,
      SensitivityCommand.class,
      InspectCommand.class,
      RepairCommand.class,
      InterpolateCommand.class,
      ReconstructCommand.class,
      CertifyCommand.class,
      MethodsCommand.class,
      RunCommand.class,
      ExportCommand.class,
      ScoreCommand.class,
      CalibrateCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Lacuna extends TopCommand {
  static final int CHECK_FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final int FAULT = 3;

  private Lacuna() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    // No option has these types, and picocli would load them all.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    List<String> words = List.of(arguments);
    boolean draws =
        words.indexOf("reconstruct") == 0
            || (words.indexOf("certify") == 0 && !words.contains("--check"));
    var out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    var err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    Runnable command = () -> System.exit(run(out, err, arguments));
    Parallel.all(draws ? List.of(command, Lacuna::prepareToDraw) : List.of(command));
  }

  /**
   * Loads on a spare core, while the options and the data are read, what the first picture would
   * wait for.
   */
  private static void prepareToDraw() {
    try {
      Digest.of("");
      Figure.prepare();
    } catch (IOException | RuntimeException | Error failure) {
      // The command meets the same fault if it needs this, and reports it then.
    }
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      CommandLine line =
          commands(arguments)
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setParameterExceptionHandler((e, unused) -> misuse(e, err))
              .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err));
      // Several arguments may name one pipe.
      return Pipes.current().during(() -> line.execute(arguments));
    } catch (Error e) {
      return failure(e, err);
    }
  }

  /** Building a command's options takes time, so only the one that is named gets them. */
  private static CommandLine commands(String[] arguments) {
    List<String> words = List.of(arguments);
    if (words.equals(List.of("--version"))) {
      return new CommandLine(new TopCommand());
    }
    for (Class<?> command : Lacuna.class.getAnnotation(Command.class).subcommands()) {
      if (command != CommandLine.HelpCommand.class
          && words.indexOf(command.getAnnotation(Command.class).name()) == 0) {
        return new CommandLine(new TopCommand()).addSubcommand(command);
      }
    }
    return new CommandLine(new Lacuna());
  }

  private static int misuse(ParameterException e, PrintWriter err) {
    err.println("lacuna: " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int failure(Throwable failure, PrintWriter err) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException || cause instanceof InvalidPathException) {
        err.println(
            "lacuna: "
                + (cause instanceof BadInputException bad ? bad.spelt(Terminal::flag) : cause)
                    .getMessage());
        return BAD_INPUT;
      } else if (cause instanceof OutOfMemoryError) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        err.println(
            "lacuna: out of memory: the heap of %s MB is too small. Raise it, as with LACUNA_JAVA_OPTS=-Xmx%sg, or use a coarser mesh."
                .formatted(megabytes, Math.max(4, megabytes / 400)));
        return BAD_INPUT;
      }
    }
    err.println(
        "lacuna: a fault in Lacuna or a plug-in: " + failure + ". LACUNA_DEBUG=1 shows where.");
    if (System.getenv("LACUNA_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    return FAULT;
  }
}
