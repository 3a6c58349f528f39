package eit.lacuna.acquisition;

import eit.lacuna.formats.Table;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Finding;
import eit.lacuna.repair.RawFrames;
import eit.lacuna.repair.Spell;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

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
  private final int[] drives;
  private final int[] measurements;

  SpellList(RawFrames raw, List<Finding> findings) {
    protocol = raw.protocol();
    frames = raw.frames();
    this.findings = findings;
    drives = numbers(Channel::currents);
    measurements = numbers(Channel::weights);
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
      int channel = spell.channel().orElse(-1);
      int partner = finding.partner().orElse(-1) + 1;
      table.add(
          spell.first() + 1,
          spell.last() + 1,
          spell.electrode().isPresent() ? String.valueOf(spell.electrode().getAsInt() + 1) : "",
          channel < 0 ? "" : String.valueOf(drives[channel]),
          channel < 0 ? "" : String.valueOf(measurements[channel]),
          String.valueOf(spell.restored()),
          finding.evidence() + (partner == 0 ? "" : " with electrode " + partner),
          Double.isFinite(finding.size()) ? Table.number(finding.size(), 2) : "");
    }
    return table;
  }

  /** Names the spells that pass a test, if there are any. */
  void tell(Notices notes, Notice.Kind kind, Predicate<Spell> test) {
    String words = words(test, false);
    if (!words.isEmpty()) {
      notes.add(kind.of(words));
    }
  }

  /**
   * Such as "electrode 5 in frames 3-9, 20-31", with or without the evidence; empty if no spell
   * passes the test.
   */
  String words(Predicate<Spell> test, boolean evidence) {
    Map<List<String>, List<Spell>> byName = new LinkedHashMap<>();
    for (Finding finding : findings) {
      if (test.test(finding.spell())) {
        var name = List.of(nameOf(finding), evidence ? " (" + finding.evidence() + ")" : "");
        byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(finding.spell());
      }
    }
    List<String> named = new ArrayList<>();
    byName.forEach((name, own) -> named.add(name.get(0) + when(own) + name.get(1)));
    return firstOf(named, MOST_NAMED, "; ");
  }

  boolean isThroughout(Spell spell) {
    return spell.length() == frames;
  }

  static String ranges(List<Spell> spells) {
    Function<Spell, String> range =
        own -> (own.first() + 1) + (own.length() == 1 ? "" : "-" + (own.last() + 1));
    return firstOf(spells.stream().map(range).distinct().toList(), MOST_RANGES, ", ");
  }

  private String when(List<Spell> spells) {
    return isThroughout(spells.get(0)) ? " throughout" : " in frames " + ranges(spells);
  }

  private static String firstOf(List<String> items, int most, String separator) {
    int more = items.size() - most;
    return more > 0
        ? String.join(separator, items.subList(0, most)) + " and " + more + " more"
        : String.join(separator, items);
  }

  private String nameOf(Finding finding) {
    Spell spell = finding.spell();
    int c = spell.channel().orElse(-1);
    if (spell.electrode().isEmpty()) {
      return c < 0
          ? "the whole frame"
          : "drive " + drives[c] + " with measurement " + measurements[c];
    }
    int electrode = spell.electrode().getAsInt() + 1;
    int partner = finding.partner().orElse(-1) + 1;
    return partner == 0
        ? "electrode " + electrode
        : "the swapped leads of electrodes %s and %s"
            .formatted(Math.min(electrode, partner), Math.max(electrode, partner));
  }

  /**
   * Each channel's drive or measurement: by their positive electrodes if each has one of its own,
   * and else in the order given.
   */
  private int[] numbers(Function<Channel, ElectrodePattern> side) {
    List<ElectrodePattern> patterns = protocol.channels().stream().map(side).distinct().toList();
    List<List<Integer>> positive =
        patterns.stream()
            .map(own -> own.electrodes().filter(e -> own.at(e) > 0).boxed().toList())
            .toList();
    boolean byElectrode =
        positive.stream().distinct().filter(own -> own.size() == 1).count() == patterns.size();
    return protocol.channels().stream()
        .map(side)
        .mapToInt(patterns::indexOf)
        .map(i -> 1 + (byElectrode ? positive.get(i).get(0) : i))
        .toArray();
  }
}
