package eit.lacuna.cli;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Resources;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code lacuna} command. */
@Command(
    name = "lacuna",
    description = "Interpolates the missing electrode data of electrical impedance tomography.",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = Lacuna.Version.class,
    footerHeading = "%nExample:%n",
    footer = {
      "  lacuna reproduce --only table-1",
      "%nExit status: 0 done, 1 a check failed, 2 bad input or usage, 3 a fault in Lacuna."
    })
public final class Lacuna {
  static final int CHECK_FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final int FAULT = 3;

  private static final List<Class<?>> COMMANDS =
      List.of(
          ReproduceCommand.class,
          VerifyCommand.class,
          SimulateCommand.class,
          SensitivityCommand.class,
          InspectCommand.class,
          InterpolateCommand.class,
          ReconstructCommand.class,
          RunCommand.class,
          CalibrateCommand.class,
          CommandLine.HelpCommand.class);

  private Lacuna() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    // No option has these types, and picocli would load them all.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    int status;
    try (var headStart = new HeadStart(List.of(arguments))) {
      status =
          run(
              new PrintWriter(System.out, true, StandardCharsets.UTF_8),
              new PrintWriter(System.err, true, StandardCharsets.UTF_8),
              arguments);
    }
    System.exit(status);
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      return commands(arguments)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((e, unused) -> misuse(e, err))
          .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err))
          .execute(arguments);
    } catch (OutOfMemoryError e) {
      return failure(e, err);
    }
  }

  /** Building a command's options takes time, so only the one that is named gets them. */
  private static CommandLine commands(String[] arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    command.getAnnotation(Command.class).name().equals(first)
                        && command != CommandLine.HelpCommand.class)
            .toList();
    var line = new CommandLine(new Lacuna());
    if (!List.of(arguments).equals(List.of("--version"))) {
      (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    }
    return line;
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
        err.println("lacuna: " + cause.getMessage());
        return BAD_INPUT;
      } else if (cause instanceof OutOfMemoryError) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        err.println(
            "lacuna: out of memory: the heap of "
                + megabytes
                + " MB is too small. Raise it, as with"
                + " LACUNA_JAVA_OPTS=-Xmx"
                + Math.max(4, megabytes / 400)
                + "g, or use a coarser mesh.");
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

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Lacuna " + Resources.version()};
    }
  }
}
