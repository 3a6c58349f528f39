package eit.lacuna.sweeps;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Patterns;
import eit.lacuna.formats.DataSource;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Digest;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@code [protocol]} table of a case.
 *
 * @param driven whether the values on electrodes that carry current are kept; empty if the study
 *     does not say
 * @param files the fingerprints of the pattern files; empty if there are none
 * @param stated whether the study names the patterns; a recording's are else found from its values
 */
record StudyPatterns(Patterns patterns, Optional<Boolean> driven, String files, boolean stated) {
  private static final Pattern SKIP = Pattern.compile("skip-(\\d{1,3})");

  static StudyPatterns of(CaseValues values, int m) {
    Optional<String> way =
        values.oneOf(
            "protocol.preset",
            "protocol.skip",
            values.has("protocol.drive_skip") ? "protocol.drive_skip" : "protocol.measure_skip",
            values.has("protocol.drive_patterns")
                ? "protocol.drive_patterns"
                : "protocol.measure_patterns");
    Optional<DataSource> currents = file(values, "protocol.drive_patterns");
    Optional<DataSource> weights = file(values, "protocol.measure_patterns");
    Patterns patterns =
        currents.isPresent() || weights.isPresent()
            ? Patterns.read(currents, weights, source -> source.read(Optional.empty(), note -> {}))
            : pairs(values, m);
    return new StudyPatterns(
        patterns,
        values.optionalText("protocol.driven").map(Boolean::valueOf),
        Stream.of(currents, weights)
            .flatMap(Optional::stream)
            .map(source -> Digest.ofFile(source.file()))
            .collect(Collectors.joining()),
        way.isPresent());
  }

  /** The channels that a method sees; a user who fills no gaps measures the driven ones. */
  private Predicate<Channel> kept(Protocol all, List<Integer> dead, boolean unfilled) {
    boolean kept = driven.orElse(unfilled || (!all.isAdjacent() && all.isMostlyDriven()));
    return channel -> (kept || !channel.isDriven()) && dead.stream().noneMatch(channel::uses);
  }

  /** The values of a protocol, with NaN for those that a method does not see. */
  double[] hiding(Protocol all, double[] values, List<Integer> dead, boolean unfilled) {
    Predicate<Channel> seen = kept(all, dead, unfilled);
    return IntStream.range(0, values.length)
        .mapToDouble(i -> seen.test(all.channels().get(i)) ? values[i] : Double.NaN)
        .toArray();
  }

  /** What a method sees of a frame. */
  Observation seen(Observation frame, List<Integer> dead, boolean unfilled) {
    Protocol all = frame.protocol();
    return Observation.of(all, hiding(all, frame.values(), dead, unfilled));
  }

  /** States the patterns to a recording's reader, if the study names them. */
  void tell(DeviceSettings settings) {
    if (stated) {
      settings.patterns(patterns);
    }
  }

  /** Whether the values leave nothing to fill in. */
  boolean determineTheMatrix(List<Integer> dead) {
    Protocol all = patterns.protocol();
    Matrix zeros = patterns.measure(MeasurementMatrix.of(all.electrodes(), (j, k) -> 0));
    return CaseData.determinesTheMatrix(patterns.observe(zeros, kept(all, dead, true)).protocol());
  }

  private static Patterns pairs(CaseValues values, int m) {
    String preset = values.text("protocol.preset", "adjacent");
    Matcher numbered = SKIP.matcher(preset);
    if (!numbered.matches()) {
      values.choice("protocol.preset", List.of("adjacent", "skip-2", "opposite", "opposite-drive"));
    }
    if (preset.startsWith("opposite") && m % 2 == 1) {
      throw values.fault(
          "protocol.preset", m + " electrodes have no opposite pairs", "Use an even number.");
    }
    int skip =
        values.whole(
            "protocol.skip",
            numbered.matches()
                ? Integer.parseInt(numbered.group(1))
                : preset.equals("adjacent") ? 0 : m / 2 - 1);
    return Patterns.skip(
        m,
        values.whole("protocol.drive_skip", skip),
        ElectrodePattern.pairs(
            m, values.whole("protocol.measure_skip", preset.equals("opposite-drive") ? 0 : skip)));
  }

  private static Optional<DataSource> file(CaseValues values, String key) {
    return values
        .optionalText(key)
        .map(DataSource::parse)
        .map(source -> new DataSource(values.study.resolve(source.file()), source.variable()));
  }
}
