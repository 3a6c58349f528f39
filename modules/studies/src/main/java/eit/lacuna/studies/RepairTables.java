package eit.lacuna.studies;

import static eit.lacuna.studies.RepairCases.NAMES;
import static eit.lacuna.studies.RepairCases.SETTINGS;

import eit.lacuna.experiments.Spread;
import eit.lacuna.formats.Table;
import eit.lacuna.studies.RepairCases.Case;
import eit.lacuna.studies.RepairCases.Outcome;
import eit.lacuna.studies.RepairCases.Setting;
import eit.lacuna.studies.RepairTrial.When;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sums up the outcomes of {@link RepairCases}. */
final class RepairTables {
  private RepairTables() {}

  static Table overall(List<Outcome> outcomes) {
    var table =
        new Table(
            "fault",
            "cases",
            "spoilt frames found in %",
            "sound frames flagged in %",
            "error in %",
            "within two error bars in %");
    for (Setting setting : SETTINGS) {
      List<Outcome> own = where(outcomes, each -> each.setting().equals(setting));
      table.add(
          setting.name(),
          own.size(),
          Table.number(100.0 * sum(own, Outcome::found) / sum(own, Outcome::spoilt), 4),
          setting.when() == When.THROUGHOUT
              ? "–"
              : Table.number(100.0 * sum(own, Outcome::flagged) / sum(own, Outcome::sound), 2),
          Spread.of(own, Outcome::error),
          Spread.of(own, Outcome::covered));
    }
    return table;
  }

  static Table byRecording(List<Outcome> outcomes) {
    var table = new Table(Stream.concat(Stream.of("fault"), NAMES.stream()).toList());
    for (Setting setting : List.of(SETTINGS.get(0), SETTINGS.get(4), SETTINGS.get(5))) {
      List<Outcome> own = where(outcomes, each -> each.setting().equals(setting));
      IntFunction<Double> median =
          i -> Spread.of(where(own, each -> each.recording() == i), Outcome::error).median();
      table.add(setting.name(), IntStream.range(0, NAMES.size()).mapToObj(median).toList());
    }
    return table;
  }

  static Table remedies(List<Outcome> outcomes) {
    var table =
        new Table("electrodes", "remedy", "tidal image: error in %", "left share: error in points");
    for (Setting setting : SETTINGS.stream().filter(RepairCases::isCompared).toList()) {
      List<Outcome> own = where(outcomes, each -> each.setting().equals(setting));
      for (String name : Remedies.NAMES) {
        int i = Remedies.NAMES.indexOf(name);
        table.add(
            setting.electrodes(),
            name,
            Spread.of(own, each -> each.scores().get(i).image()).median(),
            Spread.of(own, each -> each.scores().get(i).share()).median());
      }
    }
    return table;
  }

  static Table data(List<Outcome> outcomes) {
    var table =
        new Table(
            "recording",
            "fault",
            "when",
            "electrodes",
            "like",
            "seed",
            "spoilt_frames",
            "found",
            "sound_frames",
            "flagged",
            "error_percent",
            "covered_percent");
    for (Outcome each : outcomes) {
      Setting setting = each.of().setting();
      table.add(
          NAMES.get(each.of().recording()),
          each.of().how().name().toLowerCase(Locale.ROOT),
          setting.when().name().toLowerCase(Locale.ROOT),
          setting.electrodes(),
          setting.like(),
          each.of().seed(),
          each.spoilt(),
          each.found(),
          each.sound(),
          each.flagged(),
          each.error(),
          each.covered());
    }
    return table;
  }

  private static List<Outcome> where(List<Outcome> outcomes, Predicate<Case> test) {
    return outcomes.stream().filter(each -> test.test(each.of())).toList();
  }

  private static double sum(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
    return outcomes.stream().mapToDouble(figure).sum();
  }
}
