package eit.lacuna.studies;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.RecordingRepair;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.LinePlot;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.Table;
import eit.lacuna.repair.Knowledge;
import eit.lacuna.repair.Repair;
import eit.lacuna.studies.RepairTrial.When;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import eit.lacuna.synthetic.Spoiling;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Faults put into real chest recordings, and how well they are found and restored. */
public final class RepairReport extends BeyondPaper {

  /** Recordings of other devices, with no known fault. */
  private static final List<String> OTHERS =
      List.of(
          "devices/ID_SC_10_60.eit",
          "devices/sciospec/setup.h5",
          "iirc_data_2006.mat:v_rotate",
          "montreal_data_1995.mat:zc_demo3",
          "montreal_data_1995.mat:zc_demo4");

  /** For the service loader. */
  public RepairReport() {
    super("repair", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {
    List<String> files = Stream.concat(RepairCases.FILES.stream(), OTHERS.stream()).toList();
    List<Repair> recordings = files.stream().map(file -> open(bench.data().resolve(file))).toList();
    List<RepairCases.Outcome> outcomes = RepairCases.run(bench, recordings);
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
        .table(RepairTables.overall(outcomes))
        .text(
            """
            Detached and loose values still follow the body in this test, and the repair uses that for an electrode that never works. A really detached electrode may not: the rows for zero are what to expect then. \
            A drift is traced back to its start, which may come out a frame too early. In intensive care one more pair of channels is at the limit of failing; where it is taken for failing, every sound frame counts as flagged. The median error by recording:
            """)
        .table(RepairTables.byRecording(outcomes))
        .text(
            """
            ## Harm

            These real recordings were given no fault. All were in view while the limits were set. The values replaced in `1007_a.get` are its four bad channels.
            """)
        .table(untouched(files, recordings))
        .text(
            """
            Simulated recordings, on seeds that were not used in development. The repair is told their protocol, so these cases test neither the search for it nor the fit of the shape. Each has 24 to 89 frames, noise of 0.01 to 1 % of the median value, and channel gains that are off by ten times that. Half the bodies are ovals, with axes down to 1 : 0.55. An object conducts 4 to 100 times better or worse than the body. \
            Each recording is repaired as it is, and should come back *identical*. It is then repaired with a fault that starts and ends with the change (for a chest, in the second half), on an electrode at least two places from the most affected one. \
            The *change kept* is the slope of the repaired change against the true one, over all channels. Doing nothing would leave every recording identical, and find no frame.
            """)
        .table(HarmTrials.table(bench))
        .text(
            """
            ## Beside other remedies

            These are the cases in spells, judged on images. The *tidal image* shows the fullest tenth of the spoilt frames against the emptiest. It is one Gauss–Newton step on a disk, from relative changes, with the NOSER prior. \
            Its regularisation is the same for all remedies, and is chosen for each case on the sound frames: it is the one with which 15 electrodes best predict the sixteenth. The error is the relative distance from the image of the sound values. \
            The first four remedies are told which values are spoilt. *Weighting by reciprocity* is what EIDORS's `calc_reciproc_error` does, with two favours: zeros are left out, and its parameter τ is the best of six for each case, in hindsight. \
            The *share* is the part of that image's loss of conductivity which lies in the left half. All are medians.
            """)
        .table(RepairTables.remedies(outcomes))
        .figure("reports/figures/repair.png", () -> picture(recordings.get(2)))
        .text(
            "One channel of adult 4, with its electrode detached for the second half. The plot shows the frames around the start of the fault, which is shaded.")
        .data(id(), RepairTables.data(outcomes));
  }

  private static Repair open(Path file) {
    List<DataSource> data = List.of(DataSource.parse(file.toString()));
    return RecordingRepair.open(data, List.of(), new DeviceSettings(), Notices.NONE, Progress.NONE)
        .repair();
  }

  private static Table untouched(List<String> files, List<Repair> recordings) {
    var table = new Table("recording", "frames", "values replaced", "suspects");
    for (int i = 0; i < files.size(); i++) {
      Repair own = recordings.get(i);
      table.add(files.get(i), own.raw().frames(), own.replacedValues(), own.suspects().size());
    }
    return table;
  }

  private static Figure picture(Repair recording) {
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
}
