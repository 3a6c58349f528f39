package eit.lacuna.studies;

import static eit.lacuna.studies.RepairTrial.When.SECOND_HALF;
import static eit.lacuna.studies.RepairTrial.When.SPELLS;
import static eit.lacuna.studies.RepairTrial.When.THROUGHOUT;
import static eit.lacuna.synthetic.Spoiling.DETACHED;
import static eit.lacuna.synthetic.Spoiling.LOOSE;
import static eit.lacuna.synthetic.Spoiling.ZERO;

import eit.lacuna.experiments.Workbench;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.imaging.Setup;
import eit.lacuna.repair.Knowledge;
import eit.lacuna.repair.Repair;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.studies.RepairTrial.When;
import eit.lacuna.synthetic.Spoiling;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Puts each kind of fault into real chest recordings, and repairs them. */
final class RepairCases {
  static final List<String> FILES =
      List.of(
          "chests/vivo150905_t1_001.get",
          "chests/vivo150905_t1_002.get",
          "chests/vivo150905_t1_004.get",
          "chests/p1130107.get",
          "devices/P04P-1016.get",
          "chests/1007_a.get");

  static final List<String> NAMES =
      List.of("adult 1", "adult 2", "adult 4", "pig", "neonate", "intensive care");

  /** The first so many recordings are of one body. */
  private static final int ADULTS = 3;

  private static final List<Spoiling> USUAL = List.of(DETACHED, LOOSE, ZERO);

  record Setting(
      String name, List<Spoiling> kinds, When when, int electrodes, boolean like, int draws) {}

  static final List<Setting> SETTINGS =
      List.of(
          new Setting("one electrode, in spells", USUAL, SPELLS, 1, false, 3),
          new Setting("two", USUAL, SPELLS, 2, false, 2),
          new Setting("three", USUAL, SPELLS, 3, false, 1),
          new Setting("four", USUAL, SPELLS, 4, false, 1),
          new Setting("one, for the second half", USUAL, SECOND_HALF, 1, false, 2),
          new Setting("one, never working: zero", List.of(ZERO), THROUGHOUT, 1, false, 4),
          new Setting("… detached", List.of(DETACHED), THROUGHOUT, 1, false, 2),
          new Setting("… loose", List.of(LOOSE), THROUGHOUT, 1, false, 2),
          new Setting("… zero, with two recordings as like", List.of(ZERO), THROUGHOUT, 1, true, 5),
          new Setting(
              "… detached or loose, with those", List.of(DETACHED, LOOSE), THROUGHOUT, 1, true, 2),
          new Setting(
              "one, saturated or NaN in spells",
              List.of(Spoiling.SATURATED, Spoiling.MISSING),
              SPELLS,
              1,
              false,
              1),
          new Setting(
              "one, drifting for the second half",
              List.of(Spoiling.DRIFTING),
              SECOND_HALF,
              1,
              false,
              2),
          new Setting(
              "… with all its channels alike, and named by the user",
              List.of(Spoiling.DRIFTING_GAIN),
              SECOND_HALF,
              1,
              false,
              2));

  record Case(Setting setting, int recording, Spoiling how, long seed) {}

  record Outcome(
      Case of,
      long spoilt,
      long found,
      long sound,
      long flagged,
      double error,
      double covered,
      List<Remedies.Score> scores) {}

  private RepairCases() {}

  static List<Outcome> run(Workbench bench, List<Repair> recordings) {
    ForwardModel disk = Setup.disk().electrodes(16).reference().solve();
    Sensitivity sensitivity = Sensitivity.of(disk);
    var images = new ChestImages(recordings.get(0).raw().protocol(), sensitivity);
    Pipeline paper = Pipeline.of("the disk", sensitivity).interpolation("geometric");
    Function<RepairTrial, List<Remedies.Score>> scores =
        trial -> new Remedies(trial, images).scores(paper, disk.measurements());
    List<Case> cases = new ArrayList<>();
    for (Setting setting : SETTINGS) {
      for (int recording = 0; recording < (setting.like() ? ADULTS : FILES.size()); recording++) {
        for (Spoiling how : setting.kinds()) {
          for (int draw = 0; draw < setting.draws(); draw++) {
            cases.add(new Case(setting, recording, how, cases.size()));
          }
        }
      }
    }
    return bench.map("Repairs", cases, each -> outcome(each, recordings, scores));
  }

  static boolean isCompared(Setting setting) {
    return setting.when() == SPELLS && setting.kinds().equals(USUAL);
  }

  private static Outcome outcome(
      Case each, List<Repair> recordings, Function<RepairTrial, List<Remedies.Score>> scores) {
    Setting setting = each.setting();
    Knowledge knowledge = Knowledge.NONE;
    for (int other = 0; setting.like() && other < ADULTS; other++) {
      if (other != each.recording()) {
        knowledge = knowledge.like(recordings.get(other).raw());
      }
    }
    Repair sound = recordings.get(each.recording());
    var trial =
        new RepairTrial(
            sound, each.how(), setting.when(), setting.electrodes(), each.seed(), knowledge);
    return new Outcome(
        each,
        trial.frames.length,
        trial.found(),
        trial.truth.length - trial.frames.length,
        trial.flagged(),
        trial.error(trial::ours),
        trial.covered(),
        isCompared(setting) ? scores.apply(trial) : List.of());
  }
}
