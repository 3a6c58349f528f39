package eit.lacuna.cli;

import eit.lacuna.sweeps.StudyFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A study file, and where its recordings are. */
final class StudyOptions {
  @Parameters(paramLabel = "STUDY.toml", description = "The study; see docs/studies.md.")
  private Path file;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The folder of the study's recordings. Default: the study's own.")
  private @Nullable Path data;

  StudyFile read() {
    StudyFile study = StudyFile.read(file);
    return data == null ? study : study.withDataIn(data);
  }
}
