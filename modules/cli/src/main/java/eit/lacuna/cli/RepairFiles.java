package eit.lacuna.cli;

import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Digest;
import eit.lacuna.support.OutputFolder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The single files that a repair writes among the user's own.
 *
 * <p>As in an {@link OutputFolder}, a file is replaced only if it still has a fingerprint that a
 * run recorded. The record is only added to, so that runs can share a folder at the same time.
 */
final class RepairFiles {
  private static final String RECORD = ".lacuna-repaired.sha256";

  /** Version 0.3.0 recorded nothing. Its lists, and the copies beside them, are known by this. */
  private static final String UNRECORDED =
      "first_frame,last_frame,electrode,drive,measure,restored\n";

  private RepairFiles() {}

  /** Refuses if one of these is a file of the user's; an empty one has nothing to lose. */
  static void requireFree(List<Path> files) {
    for (Path file : files) {
      if (Files.isRegularFile(file) && file.toFile().length() > 0 && !isOwn(file)) {
        throw OutputFolder.inTheWay(
            Objects.requireNonNullElse(file.getParent(), Path.of("")),
            List.of(String.valueOf(file.getFileName())));
      }
    }
  }

  /**
   * Writes a copy and the files that describe it, all or none: these wait as drafts until the copy
   * is in place.
   */
  static void write(
      Path copy, Runnable writeCopy, Map<Path, AtomicFile.Content<OutputStream>> companions) {
    Runnable all = writeCopy;
    for (var companion : companions.entrySet()) {
      Runnable rest = all;
      all =
          () ->
              AtomicFile.create(
                  companion.getKey(),
                  draft -> {
                    try (var out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                      companion.getValue().writeTo(out);
                    }
                    rest.run();
                  });
    }
    all.run();
    Stream.concat(Stream.of(copy), companions.keySet().stream())
        .filter(Files::isRegularFile)
        .forEach(RepairFiles::record);
  }

  private static boolean isOwn(Path file) {
    return isRecorded(file, lineOf(file))
        || Stream.of(file, Path.of(file + ".faults.csv"))
            .anyMatch(list -> OutputFolder.head(list, UNRECORDED.length()).equals(UNRECORDED));
  }

  private static void record(Path file) {
    String line = lineOf(file);
    try {
      if (!isRecorded(file, line)) {
        Files.writeString(
            file.resolveSibling(RECORD),
            line + "\n",
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
      }
    } catch (IOException noRecord) {
      // The files are written. Only the next run over them needs leave to replace them.
    }
  }

  private static boolean isRecorded(Path file, String line) {
    return OutputFolder.head(file.resolveSibling(RECORD), Integer.MAX_VALUE)
        .lines()
        .anyMatch(line::equals);
  }

  private static String lineOf(Path file) {
    return Digest.ofFile(file) + "  " + String.valueOf(file.getFileName()).replaceAll("\\R", "?");
  }
}
