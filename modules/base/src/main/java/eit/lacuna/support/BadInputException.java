package eit.lacuna.support;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** A fault that the user can mend; its message is shown as it is, with no stack trace. */
public final class BadInputException extends RuntimeException {
  private final String subject;
  private final String problem;
  private final String remedy;

  /**
   * Describes the fault as {@code subject: problem. remedy}.
   *
   * @param subject the file, flag or object at fault
   * @param problem what is wrong, as a clause with no full stop
   * @param remedy what to do about it, as a sentence
   */
  public BadInputException(Object subject, String problem, String remedy) {
    super(subject + ": " + problem + ". " + remedy);
    this.subject = subject.toString();
    this.problem = problem;
    this.remedy = remedy;
  }

  /** The fault of a file that cannot be read. */
  public static BadInputException unreadable(Path file, IOException cause) {
    return ofFile(file, "read", cause, "Check the path and its permissions.");
  }

  /** The fault of a file that cannot be written. */
  public static BadInputException unwritable(Path file, IOException cause) {
    return ofFile(file, "written", cause, "Choose a writable place with free space.");
  }

  /** The same fault, put down to the file that its subject came from. */
  public BadInputException in(Object file) {
    if (subject.startsWith(file.toString())) {
      return this;
    }
    var located = new BadInputException(file + ": " + subject, problem, remedy);
    located.initCause(this);
    return located;
  }

  /**
   * The same fault with each ‹setting› that it names as a caller spells it; see {@link Logbook}.
   */
  public BadInputException spelt(UnaryOperator<String> spelling) {
    var fault =
        new BadInputException(
            Wording.spelt(subject, spelling),
            Wording.spelt(problem, spelling),
            Wording.spelt(remedy, spelling));
    fault.initCause(this);
    return fault;
  }

  private static BadInputException ofFile(
      Path file, String verb, IOException cause, String remedy) {
    var fault =
        new BadInputException(file, "cannot be " + verb + " (" + reason(file, cause) + ")", remedy);
    fault.initCause(cause);
    return fault;
  }

  private static String reason(Path file, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof FileAlreadyExistsException blocked) {
      return blocked.getFile() + " is a file, not a folder";
    } else if (Files.isDirectory(file)) {
      return "it is a folder";
    } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    return Objects.requireNonNullElse(cause.getMessage(), "input/output error");
  }
}
