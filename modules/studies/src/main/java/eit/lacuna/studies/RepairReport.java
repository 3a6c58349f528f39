package eit.lacuna.studies;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.RecordingRepair;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.Table;
import eit.lacuna.repair.Repair;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.nio.file.Path;
import java.util.List;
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
}
