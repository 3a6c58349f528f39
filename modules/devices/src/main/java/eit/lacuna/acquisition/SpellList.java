package eit.lacuna.acquisition;

import eit.lacuna.formats.Table;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Finding;
import eit.lacuna.repair.RawFrames;
import eit.lacuna.repair.Spell;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A recording's faults, or its suspects, as users see them: counted from 1, with each channel's
 * drive and measurement.
 */
final class SpellList {
  private static final int MOST_NAMED = 8;
  private static final int MOST_RANGES = 5;

  private final Protocol protocol;
  private final int frames;
  private final List<Finding> findings;
  private final Map<ElectrodePattern, Integer> drives;
  private final Map<ElectrodePattern, Integer> measurements;

  SpellList(RawFrames raw, List<Finding> findings) {
    protocol = raw.protocol();
    frames = raw.frames();
    this.findings = findings;
    drives = numbers(protocol.channels().stream().map(Channel::currents).distinct().toList());
    measurements = numbers(protocol.channels().stream().map(Channel::weights).distinct().toList());
  }

  Table table() {
    var table =
        new Table(
            "first_frame",
            "last_frame",
            "electrode",
            "drive",
            "measure",
            "restored",
            "evidence",
            "size");
    for (Finding finding : findings) {
      Spell spell = finding.spell();
      Optional<Channel> channel = channelOf(spell);
      table.add(
          spell.first() + 1,
          spell.last() + 1,
          spell.electrode().isPresent() ? String.valueOf(spell.electrode().getAsInt() + 1) : "",
          channel.map(own -> String.valueOf(drives.get(own.currents()))).orElse(""),
          channel.map(own -> String.valueOf(measurements.get(own.weights()))).orElse(""),
          String.valueOf(spell.restored()),
          finding.evidence()
              + (finding.partner().isPresent()
                  ? " with electrode " + (finding.partner().getAsInt() + 1)
                  : ""),
          Double.isFinite(finding.size()) ? Table.number(finding.size(), 2) : "");
    }
    return table;
  }

  /** Such as "electrode 5 in frames 3-9, 20-31"; empty if no spell passes the test. */
  Optional<String> words(Predicate<Spell> test) {
    return words(test, finding -> "");
  }

  /** The same for all spells, with the evidence for each. */
  String reasons() {
    return words(spell -> true, finding -> " (" + finding.evidence() + ")").orElse("");
  }

  private Optional<String> words(Predicate<Spell> test, Function<Finding, String> reason) {
    Map<List<String>, List<Spell>> byName =
        findings.stream()
            .filter(finding -> test.test(finding.spell()))
            .sorted(
                Comparator.comparingInt(
                    finding -> finding.spell().electrode().orElse(Integer.MAX_VALUE)))
            .collect(
                Collectors.groupingBy(
                    finding -> List.of(nameOf(finding), reason.apply(finding)),
                    LinkedHashMap::new,
                    Collectors.mapping(Finding::spell, Collectors.toList())));
    String named =
        byName.entrySet().stream()
            .limit(MOST_NAMED)
            .map(
                each ->
                    each.getKey().get(0)
                        + (isThroughout(each.getValue().get(0))
                            ? " throughout"
                            : " in frames " + ranges(framesOf(each.getValue().stream())))
                        + each.getKey().get(1))
            .collect(Collectors.joining("; "));
    int more = byName.size() - MOST_NAMED;
    return byName.isEmpty()
        ? Optional.empty()
        : Optional.of(named + (more > 0 ? "; and " + more + " more" : ""));
  }

  boolean isThroughout(Spell spell) {
    return spell.length() == frames;
  }

  /** The frames of the spells that pass a test. */
  BitSet framesWhere(Predicate<Spell> test) {
    return framesOf(findings.stream().map(Finding::spell).filter(test));
  }

  static String ranges(BitSet frames) {
    List<String> ranges = new ArrayList<>();
    for (int first = frames.nextSetBit(0);
        first >= 0;
        first = frames.nextSetBit(frames.nextClearBit(first))) {
      int end = frames.nextClearBit(first);
      ranges.add(end == first + 1 ? String.valueOf(end) : (first + 1) + "-" + end);
    }
    return String.join(", ", ranges.subList(0, Math.min(MOST_RANGES, ranges.size())))
        + (ranges.size() > MOST_RANGES
            ? " and " + (ranges.size() - MOST_RANGES) + " more spell(s)"
            : "");
  }

  private static BitSet framesOf(Stream<Spell> spells) {
    var frames = new BitSet();
    spells.forEach(spell -> frames.set(spell.first(), spell.last() + 1));
    return frames;
  }

  private String nameOf(Finding finding) {
    Spell spell = finding.spell();
    if (spell.electrode().isEmpty()) {
      return channelOf(spell)
          .map(
              own ->
                  "drive %s with measurement %s"
                      .formatted(drives.get(own.currents()), measurements.get(own.weights())))
          .orElse("the whole frame");
    }
    int electrode = spell.electrode().getAsInt() + 1;
    int partner = finding.partner().orElse(-1) + 1;
    return partner == 0
        ? "electrode " + electrode
        : "the swapped leads of electrodes %s and %s"
            .formatted(Math.min(electrode, partner), Math.max(electrode, partner));
  }

  private Optional<Channel> channelOf(Spell spell) {
    return spell.channel().stream().mapToObj(protocol.channels()::get).findAny();
  }

  /** By their positive electrodes if each has one of its own, and else in the order given. */
  private static Map<ElectrodePattern, Integer> numbers(List<ElectrodePattern> patterns) {
    List<List<Integer>> positive =
        patterns.stream()
            .map(pattern -> pattern.electrodes().filter(e -> pattern.at(e) > 0).boxed().toList())
            .toList();
    boolean byElectrode =
        positive.stream().allMatch(own -> own.size() == 1)
            && Set.copyOf(positive).size() == patterns.size();
    return IntStream.range(0, patterns.size())
        .boxed()
        .collect(
            Collectors.toMap(patterns::get, i -> 1 + (byElectrode ? positive.get(i).get(0) : i)));
  }
}
