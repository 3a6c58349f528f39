package eit.lacuna.cli;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Patterns;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.DecimalMark;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.ElectrodePattern;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The drive and measurement patterns, as far as the user states them. */
final class ProtocolOptions {
  @Option(
      names = "--skip",
      paramLabel = "N",
      description =
          "Drive and measure on the pairs (k, k + N + 1). Default: from the data; 0 when simulating.")
  private @Nullable Integer skip;

  @Option(
      names = "--drive-skip",
      paramLabel = "N",
      description = "As --skip, for the drives alone.")
  private @Nullable Integer driveSkip;

  @Option(
      names = "--measure-skip",
      paramLabel = "N",
      description = "As --skip, for the measurements alone.")
  private @Nullable Integer measureSkip;

  @Option(
      names = "--single-ended",
      description = "The measurements are the electrodes' potentials.")
  private boolean singleEnded;

  @Option(
      names = "--drive-patterns",
      paramLabel = "DATA",
      description = "The currents, a row per electrode and a column per pattern.")
  private @Nullable String drivePatterns;

  @Option(
      names = "--measure-patterns",
      paramLabel = "DATA",
      description =
          "The weights of each measurement, with a row per electrode. Default with --drive-patterns: the electrodes' potentials.")
  private @Nullable String measurePatterns;

  Stream<Path> inputs() {
    return Stream.of(source(drivePatterns), source(measurePatterns))
        .flatMap(Optional::stream)
        .map(DataSource::file);
  }

  void applyTo(DeviceSettings settings, Optional<DecimalMark> mark, Terminal terminal) {
    patterns(mark, terminal).ifPresent(settings::patterns);
    orSkip(driveSkip).ifPresent(settings::driveSkip);
    orSkip(measureSkip).ifPresent(settings::measureSkip);
    if (singleEnded) {
      settings.singleEnded();
    }
  }

  /** The patterns to simulate; adjacent pairs where nothing is stated. */
  Patterns orAdjacent(int m, Terminal terminal) {
    return patterns(Optional.empty(), terminal)
        .orElseGet(
            () ->
                Patterns.skip(
                    m,
                    orSkip(driveSkip).orElse(0),
                    singleEnded
                        ? ElectrodePattern.potentials(m)
                        : ElectrodePattern.pairs(m, orSkip(measureSkip).orElse(0))));
  }

  private Optional<Patterns> patterns(Optional<DecimalMark> mark, Terminal terminal) {
    boolean files = drivePatterns != null || measurePatterns != null;
    Flags.atMostOne("--skip, --drive-skip and the pattern files", skip, driveSkip, files);
    Flags.atMostOne("--skip, --measure-skip and the pattern files", skip, measureSkip, files);
    Flags.atMostOne("--single-ended and --measure-skip", singleEnded, measureSkip);
    Flags.atMostOne("--single-ended and --measure-patterns", singleEnded, measurePatterns);
    Function<DataSource, NumericArray> reader = file -> file.read(mark, terminal.notes);
    return files
        ? Optional.of(Patterns.read(source(drivePatterns), source(measurePatterns), reader))
        : Optional.empty();
  }

  private Optional<Integer> orSkip(@Nullable Integer own) {
    return Optional.ofNullable(own == null ? skip : own);
  }

  private static Optional<DataSource> source(@Nullable String text) {
    return Optional.ofNullable(text).map(DataSource::parse);
  }
}
