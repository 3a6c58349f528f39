package eit.lacuna.studies.internal;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.RecordingRepair;
import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.LinePlot;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Table;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.imaging.Setup;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Knowledge;
import eit.lacuna.repair.RawFrames;
import eit.lacuna.repair.Repair;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.internal.Spoiling;
import eit.lacuna.studies.internal.RepairTrial.Sound;
import eit.lacuna.studies.internal.RepairTrial.When;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Faults put into real chest recordings, and how well they are found and restored. */
public final class RepairReport extends NamedExperiment {
  private static final List<String> FILES =
      List.of(
          "chests/vivo150905_t1_001.get",
          "chests/vivo150905_t1_002.get",
          "chests/vivo150905_t1_004.get",
          "chests/p1130107.get",
          "devices/P04P-1016.get",
          "chests/1007_a.get");
  private static final List<String> NAMES =
      List.of("adult 1", "adult 2", "adult 4", "pig", "neonate", "intensive care");

  /** Recordings of other devices, with no known fault. */
  private static final List<String> OTHERS =
      List.of(
          "devices/ID_SC_10_60.eit",
          "devices/sciospec/setup.h5",
          "iirc_data_2006.mat:v_rotate",
          "montreal_data_1995.mat:zc_demo3",
          "montreal_data_1995.mat:zc_demo4");

  /** The first so many recordings are of one body. */
  private static final int ADULTS = 3;

  private static final List<Spoiling> USUAL =
      List.of(Spoiling.DETACHED, Spoiling.LOOSE, Spoiling.ZERO);

  private record Setting(
      String name, List<Spoiling> kinds, When when, int electrodes, boolean like, int draws) {}

  private static final List<Setting> SETTINGS =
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

  private record Case(Setting setting, int recording, Spoiling how, long seed) {}

  private record Outcome(
      Case of,
      long spoilt,
      long found,
      long sound,
      long flagged,
      double error,
      double covered,
      List<Remedies.Score> scores) {}

  /** For the service loader. */
  public RepairReport() {
    super("repair", Scope.ON_REQUEST);
  }

  @Override
  public String page() {
    return "reports/beyond/repair.md";
  }

  @Override
  public Report run(Workbench bench) {
    List<Sound> recordings =
        IntStream.range(0, FILES.size())
            .mapToObj(i -> Sound.of(NAMES.get(i), read(bench.data().resolve(FILES.get(i)))))
            .toList();
    ForwardModel disk = Setup.disk().electrodes(16).reference().solve();
    Sensitivity sensitivity = Sensitivity.of(disk);
    var images = new ChestImages(recordings.get(0).frames().protocol(), sensitivity);
    Pipeline paper = Pipeline.of("the disk", sensitivity);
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
    List<Outcome> outcomes = bench.map("Repairs", cases, each -> outcome(each, recordings, scores));
    return new Report("Repairing real recordings")
        .text(
            """
            *This is not in the paper.* Faults are put into six sound recordings of four subjects (the three of an adult are of one person), all from the Goe-MF II, which [the manual](../../docs/checking.md#public-recordings) credits, and [`lacuna repair`](../../docs/repair.md) is told nothing of them, unless a row says so. \
            **The method and its limits were developed on these same recordings,** and some limits were changed after a first run of these very cases, so other bodies may do worse. \
            The noise is the device's own. `lacuna reproduce --only repair --data DIR` writes this page, in about three minutes.

            A *detached* electrode has all its values multiplied by exp(a + b), with a drawn once per channel and b per value, of deviations 1 and 0.3. A *loose* one has 0.1 and 0.05. \
            A drift grows from nothing to a deviation of 0.3 in each channel, or to 50 % in all alike. *Spells* are the last 30 % of each fifth of the recording. The electrodes are drawn at random. Unless a row names its fault, it has detached, loose and zero in equal parts.

            For the *error*, each channel is divided by its true mean. The norm of the error on the spoilt values is then set against that of their true deviation from the mean, so each channel's mean scores 100 %. \
            The truth includes its noise, which no method can restore. For an electrode that never works, each channel's mean is first taken off the answer. \
            The four channels that [really fail](../../docs/repair.md#real-faults) in intensive care are not scored. A frame is *found* if the electrodes that are named have just the spoilt channels.

            ## Finding and restoring

            Errors and the share within two error bars are medians over the cases, with the 10th and 90th percentiles in brackets. If the bars were exact, that share would be 95 %.
            """)
        .table(overall(outcomes))
        .text(
            """
            Detached and loose values still follow the body in this test, and the repair uses that for an electrode that never works. A really detached electrode may not: the rows for zero are what to expect then. \
            A drift is traced back to its start, which may come out a frame too early. In intensive care one more pair of channels is at the limit of failing; where it is taken for failing, every sound frame counts as flagged. The median error by recording:
            """)
        .table(byRecording(outcomes))
        .text(
            """
            ## Harm

            These real recordings were given no fault. All were in view while the limits were set. The values replaced in `1007_a.get` are its four bad channels.
            """)
        .table(untouched(bench))
        .text(
            """
            Simulated recordings, on seeds that were not used in development. The repair is told their protocol, so these cases test neither the search for it nor the fit of the shape. Each has 24 to 89 frames, noise of 0.01 to 1 % of the median value, and channel gains that are off by ten times that. Half the bodies are ovals, with axes down to 1 : 0.55. An object conducts 4 to 100 times better or worse than the body. \
            Each recording is repaired as it is, and should come back *identical*. It is then repaired with a fault that starts and ends with the change (for a chest, in the second half), on an electrode at least two places from the most affected one. \
            The *change kept* is the slope of the repaired change against the true one, over all channels. Doing nothing would leave every recording identical, and find no frame.
            """)
        .table(new HarmTrials(bench).table())
        .text(
            """
            ## Beside other remedies

            These are the cases in spells, judged on images. The *tidal image* shows the fullest tenth of the spoilt frames against the emptiest. It is one Gauss–Newton step on a disk, from relative changes, with the NOSER prior. \
            Its regularisation is the same for all remedies, and is chosen for each case on the sound frames: it is the one with which 15 electrodes best predict the sixteenth. The error is the relative distance from the image of the sound values. \
            The first four remedies are told which values are spoilt. *Weighting by reciprocity* is what EIDORS's `calc_reciproc_error` does, with two favours: zeros are left out, and its parameter τ is the best of six for each case, in hindsight. \
            The *share* is the part of that image's loss of conductivity which lies in the left half. All are medians.
            """)
        .table(remedies(outcomes))
        .figure("reports/figures/repair.png", () -> picture(recordings.get(2)))
        .text(
            "One channel of adult 4, with its electrode detached for the second half. The plot shows the frames around the start of the fault, which is shaded.")
        .data(id(), data(outcomes));
  }

  private static Outcome outcome(
      Case each, List<Sound> recordings, Function<RepairTrial, List<Remedies.Score>> scores) {
    Setting setting = each.setting();
    Knowledge knowledge = Knowledge.NONE;
    for (int other = 0; setting.like() && other < ADULTS; other++) {
      knowledge =
          other == each.recording() ? knowledge : knowledge.like(recordings.get(other).frames());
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
        trial.error(trial::ours, trial.frames),
        trial.covered(),
        isCompared(setting) ? scores.apply(trial) : List.of());
  }

  private static boolean isCompared(Setting setting) {
    return setting.when() == When.SPELLS && setting.kinds().equals(USUAL);
  }

  private static Table untouched(Workbench bench) {
    var table = new Table("recording", "frames", "values replaced", "suspects");
    for (String file : Stream.concat(FILES.stream(), OTHERS.stream()).toList()) {
      Repair repair =
          RecordingRepair.open(
                  List.of(DataSource.parse(bench.data().resolve(file).toString())),
                  List.of(),
                  new DeviceSettings(),
                  Notices.NONE,
                  Progress.NONE)
              .repair();
      table.add(file, repair.raw().frames(), repair.replacedValues(), repair.suspects().size());
    }
    return table;
  }

  private static Table overall(List<Outcome> outcomes) {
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
          spread(own, Outcome::error).toString(),
          spread(own, Outcome::covered).toString());
    }
    return table;
  }

  private static Table byRecording(List<Outcome> outcomes) {
    var table = new Table(Stream.concat(Stream.of("fault"), NAMES.stream()).toList());
    for (Setting setting : List.of(SETTINGS.get(0), SETTINGS.get(4), SETTINGS.get(5))) {
      table.add(
          setting.name(),
          IntStream.range(0, NAMES.size())
              .mapToObj(
                  i ->
                      spread(
                              where(
                                  outcomes,
                                  each -> each.setting().equals(setting) && each.recording() == i),
                              Outcome::error)
                          .median())
              .toList());
    }
    return table;
  }

  private static Table remedies(List<Outcome> outcomes) {
    var table =
        new Table("electrodes", "remedy", "tidal image: error in %", "left share: error in points");
    for (Setting setting : SETTINGS.stream().filter(RepairReport::isCompared).toList()) {
      List<Outcome> own = where(outcomes, each -> each.setting().equals(setting));
      for (String name : Remedies.NAMES) {
        int i = Remedies.NAMES.indexOf(name);
        table.add(
            setting.electrodes(),
            name,
            spread(own, each -> each.scores().get(i).image()).median(),
            spread(own, each -> each.scores().get(i).share()).median());
      }
    }
    return table;
  }

  private static Table data(List<Outcome> outcomes) {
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

  private static Figure picture(Sound recording) {
    var trial =
        new RepairTrial(recording, Spoiling.DETACHED, When.SECOND_HALF, 1, 0, Knowledge.NONE);
    int channel = trial.channels[trial.channels.length / 2];
    int start = trial.frames[0];
    List<Integer> shown = IntStream.range(start - 40, start + 120).boxed().toList();
    DoubleUnaryOperator relative = value -> 100 * (value / trial.means[channel] - 1);
    LinePlot plot =
        new LinePlot(
                "One channel of a chest; its electrode fails in the grey part",
                "frame number",
                "voltage in % above its mean")
            .shade(start + 1, start + 120)
            .add(
                "true, before the fault was added",
                LinePlot.Style.SOLID,
                shown,
                t -> t + 1,
                t -> relative.applyAsDouble(trial.truth[t][channel]))
            .add(
                "restored by the repair",
                LinePlot.Style.DASHED,
                shown.subList(40, shown.size()),
                t -> t + 1,
                t -> relative.applyAsDouble(trial.ours(t)[channel]));
    return new Figure(List.of(plot), 1, Figure.COLUMN, 280).withOneLegend();
  }

  private static RawFrames read(Path file) {
    NumericArray array = new DataSource(file, "").read(Optional.empty(), Notices.NONE);
    Protocol protocol = array.instrument().orElseThrow().protocol();
    int n = protocol.size();
    return RawFrames.of(
        protocol,
        array.shape().get(0),
        false,
        t -> IntStream.range(t * n, (t + 1) * n).mapToDouble(array::real).toArray());
  }

  private static List<Outcome> where(List<Outcome> outcomes, Predicate<Case> test) {
    return outcomes.stream().filter(each -> test.test(each.of())).toList();
  }

  private static double sum(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
    return outcomes.stream().mapToDouble(figure).sum();
  }

  private static Spread spread(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
    return Spread.of(outcomes.stream().map(figure::applyAsDouble).toList());
  }
}
