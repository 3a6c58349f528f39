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
        .say("repair/intro")
        .table(RepairTables.overall(outcomes))
        .say("repair/by-recording")
        .table(RepairTables.byRecording(outcomes))
        .say("repair/harm")
        .table(untouched(files, recordings))
        .say("repair/simulated")
        .table(HarmTrials.table(bench))
        .say("repair/remedies")
        .table(RepairTables.remedies(outcomes))
        .figure("reports/figures/repair.png", () -> picture(recordings.get(2)))
        .say("repair/picture")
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
