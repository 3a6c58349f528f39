package eit.lacuna.acquisition;

import eit.lacuna.formats.DataFile;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Series;
import eit.lacuna.measurement.Layout;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Notices;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The ways in which an array's shape, its file and the user's settings let it be read. */
final class Candidates {

  final DataSource source;
  final NumericArray array;
  final DeviceSettings settings;
  private final Optional<Reading> named;
  private final Optional<Patterns> patterns;

  /** It depends only on how the frames lie. */
  private final Memo<String, Boolean> alternating = new Memo<>();

  /** The readings under the model's stimulation, if nothing else states the protocol. */
  private final List<Reading> ofModel;

  Candidates(
      DataSource source,
      NumericArray array,
      Optional<Patterns> patterns,
      DeviceSettings settings,
      Notices notes) {
    this.source = source;
    this.array = array;
    this.settings = settings;
    this.patterns = patterns;
    this.named =
        settings.namesTheProtocol()
            ? Optional.empty()
            : Reading.ofInstrument(array)
                .or(() -> NamedColumns.read(array, settings.electrodes, notes.about(source)));
    boolean asModel =
        settings.stimulation.isPresent()
            && !settings.namesTheProtocol()
            && named.isEmpty()
            && patterns.isEmpty();
    this.ofModel =
        asModel
            ? among(
                List.of(
                    Arrangement.given("the model's stimulation", settings.stimulation.get(), 1)))
            : List.of();
    if (asModel && ofModel.isEmpty()) {
      notes.add(ReadingNotes.STIMULATION_MISFITS.of().about(source));
    }
  }

  /**
   * Reads a file, or several files and folders as one series.
   *
   * @param settings a copy, which takes over an EIDORS stimulation in the file
   * @param inherited the reference's patterns, for frames that carry none
   */
  static Candidates read(
      List<DataSource> sources,
      Optional<Patterns> inherited,
      DeviceSettings settings,
      Notices notes) {
    List<DataSource> files = Series.expand(sources, notes);
    DataSource first = files.get(0);
    var content =
        new PatternsInFile(first, DataFile.open(first.file(), settings.decimalMark, notes));
    Optional<Patterns> carried =
        settings.namesTheProtocol() ? Optional.empty() : content.patterns(notes);
    settings.stimulation = settings.stimulation.or(content::stimulation);
    Optional<Patterns> patterns = settings.patterns.or(() -> carried).or(() -> inherited);
    Notices warnings =
        note -> {
          if (note.isWarning()) {
            notes.add(note);
          }
        };
    Function<DataSource, NumericArray> reader =
        file -> {
          if (file.equals(first)) {
            return content.voltages(patterns);
          }
          var other =
              new PatternsInFile(file, DataFile.open(file.file(), settings.decimalMark, warnings));
          Optional<Patterns> own =
              carried.isPresent() ? other.patterns(Notices.NONE) : Optional.empty();
          if (own.isPresent() && !own.get().protocol().equals(carried.get().protocol())) {
            throw new BadInputException(
                file, "has other patterns than " + first, "Leave it out of the series.");
          }
          return other.voltages(patterns);
        };
    Predicate<Scheme> adjacent = scheme -> scheme.driveSkip() == 0 && scheme.measureSkip() == 0;
    NumericArray array =
        Series.join(
            files,
            file -> framesOf(file, reader.apply(file), settings, notes),
            length ->
                !Scheme.arrangements(length, settings.electrodes, settings, adjacent).isEmpty()
                    && length >= Layout.SHORTEST_FRAME,
            notes);
    DataSource name =
        sources.size() == 1
            ? sources.get(0)
            : new DataSource(Path.of(first.file() + " and " + (files.size() - 1) + " more"), "");
    var candidates = new Candidates(name, array, patterns, settings, notes);
    Optional<String> pairs = candidates.isStated() ? Optional.empty() : AllPairs.describe(array);
    if (pairs.isPresent()) {
      throw new BadInputException(
          name,
          "holds " + pairs.get() + ", which show the contacts more than the body",
          "Give voltages that were measured between other electrodes than the driven ones.");
    }
    return candidates;
  }

  private static NumericArray framesOf(
      DataSource file, NumericArray array, DeviceSettings settings, Notices notes) {
    try {
      return settings.namesTheProtocol()
          ? array
          : array.asFrames(
              settings.electrodes,
              settings.absolute == DeviceSettings.Absolute.ACCEPT,
              notes.about(file));
    } catch (BadInputException e) {
      throw e.in(file);
    }
  }

  /** The same file with other values. */
  Candidates with(NumericArray other) {
    return new Candidates(source, other, patterns, settings, Notices.NONE);
  }

  /** The same file under other settings. */
  Candidates under(DeviceSettings other) {
    return new Candidates(source, array, patterns, other, Notices.NONE);
  }

  boolean isFromAnInstrument() {
    return array.instrument().isPresent();
  }

  /** Whether the instrument's values are good only as relative changes. */
  boolean isRelative() {
    return array.instrument().filter(NumericArray.Instrument::relative).isPresent();
  }

  /** Whether its values can be compared with a model's, as far as its file says. */
  boolean hasEvenGains() {
    return array.instrument().map(NumericArray.Instrument::evenGains).orElse(true);
  }

  Optional<Patterns> patterns() {
    return patterns;
  }

  /** Whether the user or the file says what the protocol is. */
  boolean isStated() {
    return settings.namesTheProtocol() || hasPatterns();
  }

  /** Whether a header, an instrument, pattern files or the model list the channels. */
  private boolean hasPatterns() {
    return named.isPresent() || patterns.isPresent() || !ofModel.isEmpty();
  }

  /** The readings under the stated patterns or, failing those, the adjacent protocol. */
  List<Reading> usual(OptionalInt electrodes) {
    if (!ofModel.isEmpty()) {
      return ofModel;
    }
    IntPredicate allowed = m -> m == electrodes.orElse(m);
    if (named.isPresent()) {
      return named.stream().filter(reading -> allowed.test(reading.electrodes())).toList();
    }
    return patterns.isEmpty()
        ? under(electrodes, Scheme.ADJACENT::equals)
        : among(
            patterns.get().arrangements(settings).stream()
                .filter(each -> allowed.test(each.protocol().electrodes()))
                .toList());
  }

  /** The readings under other schemes that pass a test. */
  List<Reading> others(Predicate<Scheme> wanted) {
    return hasPatterns()
        ? List.of()
        : under(settings.electrodes, wanted.and(scheme -> !scheme.equals(Scheme.ADJACENT)));
  }

  /**
   * The readings that have the same patterns as a reading of another array, in its order if
   * possible.
   */
  List<Reading> like(Reading other) {
    Arrangement theirs = other.arrangement();
    OptionalInt electrodes = OptionalInt.of(other.electrodes());
    List<Reading> all =
        hasPatterns()
                || (theirs.scheme().isEmpty()
                    && theirs.protocol().isAdjacent()
                    && array.size() % theirs.length() != 0)
            ? usual(electrodes)
            : theirs
                .scheme()
                .map(scheme -> under(electrodes, scheme::equals))
                .orElseGet(() -> among(List.of(theirs)));
    return preferring(all, reading -> reading.arrangement().name().equals(theirs.name()));
  }

  /** Only those that pass a test, if any does. */
  static <T> List<T> preferring(List<T> all, Predicate<T> test) {
    List<T> passing = all.stream().filter(test).toList();
    return passing.isEmpty() ? all : passing;
  }

  /** The reading that needs no evidence: the only ordinary one, or the plain matrix. */
  Reading withoutEvidence(Ranking ranking, Notices notes) {
    List<Reading> left = ranking.entries().stream().map(Ranking.Entry::reading).toList();
    left = preferring(left, reading -> reading.arrangement().isUsual());
    left = preferring(left, Reading::followsTheContract);
    left = preferring(left, reading -> reading.features() == 0);
    if (left.size() > 1) {
      throw Ranking.undecided(source, left);
    }
    notes.add(ReadingNotes.READING_BY_SHAPE.of(left.get(0).toString()).about(source));
    return left.get(0);
  }

  /** The fault of an array that has no reading. */
  BadInputException misfitting(OptionalInt electrodes) {
    if (patterns.isPresent()) {
      Arrangement expected = patterns.get().arrangements(settings).get(0);
      int m = expected.protocol().electrodes();
      return ofValues(
          "are not frames of %s values from %s electrodes"
              .formatted(expected.length(), electrodes.orElse(m)),
          "Give a value for every drive and measurement of the patterns, which are for %s electrodes."
              .formatted(m));
    }
    var open = new Candidates(source, array, Optional.empty(), new DeviceSettings(), Notices.NONE);
    List<Integer> counts =
        open.usual(OptionalInt.empty()).stream().map(Reading::electrodes).distinct().toList();
    if (electrodes.isPresent() && !counts.isEmpty() && !counts.contains(electrodes.getAsInt())) {
      return ofValues(
          "are for %s electrodes, but the mesh, the reference or ‹electrodes› has %s"
              .formatted(StringUtils.join(counts, " or "), electrodes.getAsInt()),
          "Give data and a model with the same number of electrodes.");
    }
    OptionalInt tooMany =
        array.shape().stream()
            .flatMapToLong(length -> LongStream.of(length, 2L * length))
            .mapToInt(Candidates::electrodesFor)
            .filter(m -> m > Layout.MOST_ELECTRODES)
            .findFirst();
    int side =
        array.shape().stream()
            .filter(length -> length > 1 && Collections.frequency(array.shape(), length) > 1)
            .findFirst()
            .orElse(0);
    if (counts.isEmpty() && tooMany.orElse(side) > Layout.MOST_ELECTRODES) {
      return ofValues(
          "would be from %s electrodes, and the limit is %s"
              .formatted(tooMany.orElse(side), Layout.MOST_ELECTRODES),
          "Give the values of fewer electrodes.");
    }
    return ofValues(
        "fit no layout" + (counts.isEmpty() ? "" : " that the settings and the reference allow"),
        "A frame is an m × m matrix, or m², m(m−2), m(m−3) or m(m−4) values, or half of those, or fewer if the neighbours of the drive are left out. Remove other rows and columns, or give ‹drive-patterns›; under 6 electrodes need ‹electrodes›.");
  }

  private BadInputException ofValues(String problem, String remedy) {
    return new BadInputException(source, "its " + array + " values " + problem, remedy);
  }

  /** The m for which a length is from m(m − 4) to m², or 0. */
  private static int electrodesFor(long length) {
    long root = Math.round(Math.sqrt((double) length));
    LongStream near = LongStream.rangeClosed(root, root + 2);
    return (int) near.filter(m -> length % m == 0 && m - length / m <= 4).findFirst().orElse(0);
  }

  private List<Reading> under(OptionalInt electrodes, Predicate<Scheme> wanted) {
    // A square this small holds no list of frames, so it can only be a matrix.
    boolean smallMatrix =
        array.shape().equals(List.of(4, 4)) || array.shape().equals(List.of(5, 5));
    OptionalInt count =
        electrodes.isEmpty() && smallMatrix ? OptionalInt.of(array.shape().get(0)) : electrodes;
    return readings(length -> Scheme.arrangements(length, count, settings, wanted));
  }

  private List<Reading> among(List<Arrangement> given) {
    return readings(length -> given.stream().filter(each -> each.length() == length).toList());
  }

  private List<Reading> readings(IntFunction<List<Arrangement>> ofLength) {
    Map<Integer, List<Arrangement>> known = new HashMap<>();
    Optional<String> framing =
        settings.frames.map(
            frames -> frames == DeviceSettings.Frames.ROWS ? Reading.ROWS : Reading.COLUMNS);
    IntFunction<List<Arrangement>> kept = length -> known.computeIfAbsent(length, ofLength::apply);
    List<Reading> plain = Reading.all(array, kept);
    return Stream.concat(plain.stream(), Reshaping.besides(plain, array, kept, settings).stream())
        .filter(
            reading -> reading.frames() == 1 || reading.framing().startsWith(framing.orElse("")))
        .map(reading -> framing.isEmpty() && areParts(reading) ? reading.paired() : reading)
        .toList();
  }

  private boolean areParts(Reading reading) {
    return reading.frames() >= settings.pairedFrom
        && alternating.get(reading.framing() + reading.frames(), reading::alternates);
  }
}
