package eit.lacuna.sweeps;

import eit.lacuna.acquisition.Patterns;
import eit.lacuna.formats.DataSource;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.support.Digest;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
            "protocol." + (values.has("protocol.drive_skip") ? "drive" : "measure") + "_skip",
            "protocol."
                + (values.has("protocol.drive_patterns") ? "drive" : "measure")
                + "_patterns");
    Optional<DataSource> currents = values.source("protocol.drive_patterns");
    Optional<DataSource> weights = values.source("protocol.measure_patterns");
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
    int named = numbered.matches() ? Integer.parseInt(numbered.group(1)) : 0;
    int skip = values.whole("protocol.skip", preset.startsWith("opposite") ? m / 2 - 1 : named);
    int across = values.whole("protocol.measure_skip", preset.equals("opposite-drive") ? 0 : skip);
    return Patterns.skip(
        m, values.whole("protocol.drive_skip", skip), ElectrodePattern.pairs(m, across));
  }
}
