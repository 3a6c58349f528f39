package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Layout;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses among the readings of an array by evidence, or says which flag is needed. */
final class LayoutChoice {
  /** A reading that scores worse than this explains too little. */
  static final double ACCEPTABLE = 0.55;

  /** How much worse than the best every other reading must be. */
  private static final double LEAD = 1.5;

  private static final double MARGIN = 0.02;

  private record Scored(Reading reading, double score) {}

  private final DataSource source;
  private final DeviceSettings settings;
  private final Consumer<String> notes;
  private List<Reading> candidates;

  LayoutChoice(
      DataSource source, DeviceSettings settings, OptionalInt electrodes, Consumer<String> notes) {
    this.source = source;
    this.settings = settings;
    this.notes = notes;
    NumericArray array = source.read(settings.decimalMark, notes);
    // A square this small holds no list of frames, so it can only be a matrix.
    boolean smallMatrix =
        array.shape().equals(List.of(4, 4)) || array.shape().equals(List.of(5, 5));
    OptionalInt count =
        electrodes.isEmpty() && smallMatrix ? OptionalInt.of(array.shape().get(0)) : electrodes;
    candidates =
        Reading.all(array, length -> arrangements(length, count)).stream()
            .filter(reading -> reading.frames() == 1 || agreesWithFrames(reading))
            .toList();
    if (candidates.isEmpty()) {
      throw misfitting(array, electrodes);
    }
  }

  /** The readings that an array's shape allows, in words. */
  static List<Reading> possible(NumericArray array) {
    return Reading.all(
        array, length -> layouts(Arrays.stream(Layout.values()), length, OptionalInt.empty()));
  }

  /** Keeps only the readings that pass a test, if any does. */
  LayoutChoice preferring(Predicate<Reading> test) {
    List<Reading> passing = candidates.stream().filter(test).toList();
    candidates = passing.isEmpty() ? candidates : passing;
    return this;
  }

  /** The one reading that the evidence singles out, if there is one. */
  Optional<Reading> by(String evidence, ToDoubleFunction<IncompleteMatrix> measure) {
    List<Scored> ranking =
        candidates.stream()
            .map(reading -> new Scored(reading, score(reading, measure)))
            .sorted(Comparator.comparingDouble(Scored::score))
            .toList();
    Scored best = ranking.get(0);
    Optional<Scored> rival =
        ranking.stream().filter(s -> !agree(s.reading(), best.reading())).findFirst();
    if (best.score() > ACCEPTABLE
        || rival.filter(r -> r.score() < LEAD * best.score() + MARGIN).isPresent()) {
      return Optional.empty();
    }
    String next = rival.map(r -> "; next best " + percent(r.score())).orElse("");
    notes.accept(
        source
            + ": "
            + best.reading()
            + " ("
            + evidence
            + " "
            + percent(best.score())
            + next
            + ")");
    return Optional.of(best.reading());
  }

  /** Whether the evidence is acceptable for any reading. */
  boolean anyPasses(ToDoubleFunction<IncompleteMatrix> measure) {
    return candidates.stream().anyMatch(reading -> score(reading, measure) <= ACCEPTABLE);
  }

  /** The reading that needs no evidence: the only one, or the plain matrix. */
  Reading withoutEvidence() {
    preferring(Reading::followsTheContract);
    if (candidates.size() > 1) {
      throw new BadInputException(
          source,
          "the data cannot tell which of these it is: "
              + candidates.stream().map(String::valueOf).collect(Collectors.joining("; ")),
          "Choose with --layout and, if need be, --electrodes or --frames; check them against --mesh.");
    }
    notes.accept(
        source + ": " + candidates.get(0) + " (by its shape; the values do not confirm it)");
    return candidates.get(0);
  }

  /** The values that evidence looks at: the stronger part of a complex frame. */
  static IncompleteMatrix visible(ComplexMeasurement frame, DeviceSettings settings) {
    KnownEntries usable = settings.usable(frame.real().electrodes());
    IncompleteMatrix real = IncompleteMatrix.of(frame.real().values()).where(usable::has);
    IncompleteMatrix imaginary =
        IncompleteMatrix.of(frame.imaginary().values()).where(real.known()::has);
    return Evidence.size(imaginary) > Evidence.size(real) ? imaginary : real;
  }

  static String percent(double share) {
    return Table.number(Math.rint(1e4 * share) / 100, 2) + " %";
  }

  /** Strong frames count for more, because a frame with no change is all noise. */
  private double score(Reading reading, ToDoubleFunction<IncompleteMatrix> measure) {
    double sum = 0;
    double weights = 0;
    for (IncompleteMatrix frame : reading.sample().map(f -> visible(f, settings)).toList()) {
      double weight = Evidence.size(frame);
      sum += weight * measure.applyAsDouble(frame);
      weights += weight;
    }
    return weights > 0 && Double.isFinite(sum) ? sum / weights : 1;
  }

  private boolean agree(Reading a, Reading b) {
    if (a.electrodes() != b.electrodes() || a.frames() != b.frames()) {
      return false;
    }
    Function<Reading, Matrix> last =
        r -> Matrix.of(visible(r.frame(r.frames() - 1), settings).symmetricRows());
    return last.apply(a).minus(last.apply(b)).frobeniusNorm()
            <= 1e-9 * last.apply(a).frobeniusNorm()
        && (last.apply(a).frobeniusNorm() > 0 || a.equals(b));
  }

  private boolean agreesWithFrames(Reading reading) {
    return settings
        .frames
        .map(
            frames ->
                reading
                    .framing()
                    .equals(frames == DeviceSettings.Frames.ROWS ? Reading.ROWS : Reading.COLUMNS))
        .orElse(true);
  }

  private List<Arrangement> arrangements(int length, OptionalInt electrodes) {
    if (settings.patterns.isPresent()) {
      return settings.patterns.get().arrangements().stream()
          .filter(a -> a.length() == length && a.electrodes() == electrodes.orElse(a.electrodes()))
          .toList();
    }
    return layouts(
        settings.layout.map(Stream::of).orElse(Arrays.stream(Layout.values())), length, electrodes);
  }

  private static List<Arrangement> layouts(
      Stream<Layout> layouts, int length, OptionalInt electrodes) {
    return layouts
        .flatMap(
            layout ->
                (electrodes.isPresent() ? electrodes : layout.electrodesFor(length))
                    .stream()
                        .filter(m -> layout.length(m) == length)
                        .mapToObj(m -> Arrangement.of(layout, m)))
        .toList();
  }

  private BadInputException misfitting(NumericArray array, OptionalInt electrodes) {
    if (settings.patterns.isPresent()) {
      Arrangement expected = settings.patterns.get().arrangements().get(0);
      return new BadInputException(
          source,
          "its "
              + array
              + " values are not frames of "
              + expected.length()
              + " values from "
              + electrodes.orElse(expected.electrodes())
              + " electrodes",
          "Give a value for every drive and measurement of the patterns, which are for "
              + expected.electrodes()
              + " electrodes.");
    }
    List<Integer> counts = possible(array).stream().map(Reading::electrodes).distinct().toList();
    if (electrodes.isPresent() && !counts.isEmpty() && !counts.contains(electrodes.getAsInt())) {
      return new BadInputException(
          source,
          "its "
              + array
              + " values are for "
              + counts.stream().map(String::valueOf).collect(Collectors.joining(" or "))
              + " electrodes, but the mesh, the reference or --electrodes has "
              + electrodes.getAsInt(),
          "Give data and a model with the same number of electrodes.");
    }
    return new BadInputException(
        source,
        "its "
            + array
            + " values fit no layout"
            + (counts.isEmpty() ? "" : " that the flags allow"),
        "A frame is an m × m matrix, or m², m(m−3) or m(m−3)/2 values. Remove other rows and columns, or"
            + " give --drive-patterns; under 6 electrodes need --electrodes.");
  }
}
