package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.ReadingLimits.MOST_OPENED;

import eit.lacuna.formats.DataFile;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.EidorsModel;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Notices;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Tells the voltages in a MAT file from the pattern matrices that it carries. */
final class PatternsInFile {
  private static final String CURRENTS = "(?i).*(inj|cur|driv|stim|exc).*";
  private static final String MEASUREMENTS = "(?i).*(meas|mpat).*";

  private final DataSource source;
  private final DataFile file;

  /** Each with a row per electrode and zero column sums. */
  private final Map<String, Matrix> matrices = new LinkedHashMap<>();

  PatternsInFile(DataSource source, DataFile file) {
    this.source = source;
    this.file = file;
    for (String name : file.names().size() > 1 ? file.names() : List.<String>of()) {
      // The drives of an EIDORS stimulation are only half of it.
      if (!name.equals(source.variable())
          && !isPartOfAStimulation(name)
          && (file.names().size() <= MOST_OPENED
              || name.matches(CURRENTS)
              || name.matches(MEASUREMENTS))) {
        // Adjacent voltages sum to zero too, but they are neither sparse nor called a pattern.
        file.readable(name)
            .flatMap(Patterns::asPatterns)
            .filter(
                matrix -> isSparse(matrix) || name.matches(CURRENTS) || name.matches("(?i).*pat.*"))
            .ifPresent(matrix -> matrices.put(name, matrix));
      }
    }
  }

  /** The file's own patterns, if it has one set of them that fits its voltages. */
  Optional<Patterns> patterns(Notices notes) {
    List<String> names =
        matrices.keySet().stream()
            .sorted(
                Comparator.comparing((String name) -> !name.matches(CURRENTS))
                    .thenComparing(name -> name.matches(MEASUREMENTS)))
            .toList();
    if (names.isEmpty()
        || names.size() > 2
        || (names.size() == 1 && names.get(0).matches(MEASUREMENTS))) {
      return Optional.empty();
    }
    List<Matrix> found =
        names.stream().map(name -> Objects.requireNonNull(matrices.get(name))).toList();
    if (found.get(0).rows() != found.get(found.size() - 1).rows()) {
      return Optional.empty();
    }
    Patterns patterns =
        found.size() == 2
            ? new Patterns(found.get(0), found.get(1))
            : Patterns.withUnknownMeasurements(found.get(0));
    if (fitting(patterns).isEmpty()) {
      return Optional.empty();
    }
    String measurements = names.size() > 1 ? names.get(1) : "";
    notes.add(ReadingNotes.OWN_PATTERNS.of(names.get(0), measurements).about(source));
    return Optional.of(patterns);
  }

  /** The named variable or, with no name, the only one that fits the patterns. */
  NumericArray voltages(Optional<Patterns> patterns) {
    List<String> fitting =
        source.variable().isEmpty() && file.names().size() > 1
            ? patterns.map(this::fitting).orElse(List.of())
            : List.of();
    return file.array(fitting.size() == 1 ? fitting.get(0) : source.variable());
  }

  private boolean isPartOfAStimulation(String name) {
    return name.matches(".*\\.(stim|meas)_pattern")
        && Stream.of("stim_pattern", "meas_pattern")
            .allMatch(field -> file.names().contains(name.replaceFirst("\\w+$", field)));
  }

  /** The file's EIDORS stimulation, if it has just one. */
  Optional<Protocol> stimulation() {
    List<Protocol> all = EidorsModel.stimulationsIn(file);
    return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
  }

  private List<String> fitting(Patterns patterns) {
    return (source.variable().isEmpty() ? file.names() : List.of(source.variable()))
        .stream()
            .filter(name -> !matrices.containsKey(name))
            .filter(
                name -> file.readable(name).filter(own -> patterns.fits(own.size())).isPresent())
            .toList();
  }

  private static boolean isSparse(Matrix matrix) {
    DoubleStream entries = Arrays.stream(matrix.toArray()).flatMapToDouble(Arrays::stream);
    return 2 * entries.filter(x -> x == 0).count() >= (long) matrix.rows() * matrix.columns();
  }
}
