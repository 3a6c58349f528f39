package eit.lacuna.studies;

import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.imaging.Setup;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Knowledge;
import eit.lacuna.repair.RawFrames;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.studies.RepairTrial.Sound;
import eit.lacuna.studies.RepairTrial.When;
import eit.lacuna.support.Notices;
import eit.lacuna.synthetic.Spoiling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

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

  private static final List<Spoiling> USUAL =
      List.of(Spoiling.DETACHED, Spoiling.LOOSE, Spoiling.ZERO);

  record Setting(
      String name, List<Spoiling> kinds, When when, int electrodes, boolean like, int draws) {}

  static final List<Setting> SETTINGS =
      List.of(
          new Setting("one electrode, in spells", USUAL, When.SPELLS, 1, false, 3),
          new Setting("two", USUAL, When.SPELLS, 2, false, 2),
          new Setting("three", USUAL, When.SPELLS, 3, false, 1),
          new Setting("four", USUAL, When.SPELLS, 4, false, 1),
          new Setting("one, for the second half", USUAL, When.SECOND_HALF, 1, false, 2),
          new Setting(
              "one, never working: zero", List.of(Spoiling.ZERO), When.THROUGHOUT, 1, false, 4),
          new Setting("… detached", List.of(Spoiling.DETACHED), When.THROUGHOUT, 1, false, 2),
          new Setting("… loose", List.of(Spoiling.LOOSE), When.THROUGHOUT, 1, false, 2),
          new Setting(
              "… zero, with two recordings as like",
              List.of(Spoiling.ZERO),
              When.THROUGHOUT,
              1,
              true,
              5),
          new Setting(
              "… detached or loose, with those", USUAL.subList(0, 2), When.THROUGHOUT, 1, true, 2),
          new Setting(
              "one, saturated or NaN in spells",
              List.of(Spoiling.SATURATED, Spoiling.MISSING),
              When.SPELLS,
              1,
              false,
              1),
          new Setting(
              "one, drifting for the second half",
              List.of(Spoiling.DRIFTING),
              When.SECOND_HALF,
              1,
              false,
              2),
          new Setting(
              "… with all its channels alike, and named by the user",
              List.of(Spoiling.DRIFTING_GAIN),
              When.SECOND_HALF,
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

  static List<Sound> recordings(Workbench bench) {
    return FILES.stream().map(file -> Sound.of(read(bench.data().resolve(file)))).toList();
  }

  static List<Outcome> run(Workbench bench, List<Sound> recordings) {
    ForwardModel disk = Setup.disk().electrodes(16).reference().solve();
    Sensitivity sensitivity = Sensitivity.of(disk);
    var images = new ChestImages(recordings.get(0).frames().protocol(), sensitivity);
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
    return setting.when() == When.SPELLS && setting.kinds().equals(USUAL);
  }

  private static Outcome outcome(
      Case each, List<Sound> recordings, Function<RepairTrial, List<Remedies.Score>> scores) {
    Setting setting = each.setting();
    Knowledge knowledge = Knowledge.NONE;
    for (int other = 0; setting.like() && other < ADULTS; other++) {
      if (other != each.recording()) {
        knowledge = knowledge.like(recordings.get(other).frames());
      }
    }
    var trial =
        new RepairTrial(
            recordings.get(each.recording()),
            each.how(),
            setting.when(),
            setting.electrodes(),
            each.seed(),
            knowledge);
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

  private static RawFrames read(Path file) {
    NumericArray array = new DataSource(file, "").read(Optional.empty(), Notices.NONE);
    Protocol protocol = array.instrument().orElseThrow().protocol();
    int n = protocol.size();
    return new RawFrames(
        protocol,
        array.shape().get(0),
        false,
        t -> IntStream.range(t * n, (t + 1) * n).mapToDouble(array::real).toArray());
  }
}
