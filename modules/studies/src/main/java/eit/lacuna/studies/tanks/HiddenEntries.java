package eit.lacuna.studies.tanks;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.simulation.Disk;
import eit.lacuna.studies.BeyondPaper;
import eit.lacuna.support.Notices;
import eit.lacuna.sweeps.Results;
import eit.lacuna.sweeps.StudyFile;
import eit.lacuna.sweeps.Sweep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Interpolation against driven values that were really measured, and are hidden from it. */
public final class HiddenEntries extends BeyondPaper {
  private static final List<String> METHODS =
      List.of("geometric", "bayesian", "shapes", "combined");
  private static final String ID = "recording.id";

  /** Errors in per cent: of each method, and the one that the default expects. */
  private record Target(String name, List<Double> errors, double expected) {
    double byDefault() {
      return errors.get(METHODS.indexOf("combined"));
    }
  }

  /** For the registry of experiments. */
  public HiddenEntries() {
    super("hidden", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {

    StudyFile kit4 = study(bench, "kit4");
    StudyFile kuopio =
        study(bench, "kuopio")
            .with("method.reconstruction", List.of())
            .with("recording.truth", List.of());
    Map<String, List<Target>> groups = new LinkedHashMap<>();
    groups.put("KIT4", targets(bench, kit4));
    StudyFile untold = kit4.with("electrodes.coverage", List.of());
    StudyFile fitted = untold.with("recording.fit", List.of("coverage"));
    StudyFile small = untold.with("electrodes.width", List.of(Disk.with(16).width()));
    groups.put("KIT4, coverage estimated from the reference", targets(bench, fitted));
    groups.put("KIT4, modelled with small electrodes", targets(bench, small));
    groups.put("Kuopio, training", targets(bench, kuopio));
    List<String> ids =
        KuopioTarget.evaluation(bench.data()).stream()
            .map(each -> "level" + each.level() + "/data" + each.number())
            .toList();
    if (!ids.isEmpty()) {
      StudyFile study =
          kuopio
              .with(ID, ids)
              .with("recording.data", List.of("kuopio2023/evaluation_datasets/{id}.mat"))
              .with(
                  "recording.reference", List.of("kuopio2023/evaluation_datasets/level1/ref.mat"));
      groups.put("Kuopio, evaluation", targets(bench, study));
    }
    groups.put("Rensselaer", List.of(rensselaer(bench)));
    var medians =
        new Table(
            "recording",
            "targets",
            "geometric: error in %",
            "Bayesian: error in %",
            "shapes: error in %",
            "default: error in %",
            "default: largest error in %",
            "default: true error over expected",
            "within a factor 2",
            "over 3 times the expected");
    var all =
        new Table(
            "recording",
            "target",
            "geometric_percent",
            "bayesian_percent",
            "shapes_percent",
            "default_percent",
            "expected_percent");
    groups.forEach(
        (group, targets) -> {
          medians.add(group, targets.size(), summary(targets));
          targets.forEach(each -> all.add(group, each.name(), each.errors(), each.expected()));
        });
    return new Report("Measured entries, hidden")
        .say("hidden/intro")
        .table(medians)
        .data("bayesian-real", all);
  }

  private static List<Object> summary(List<Target> targets) {
    List<Object> cells = new ArrayList<>();
    for (String method : METHODS) {
      cells.add(Spread.of(targets, each -> each.errors().get(METHODS.indexOf(method))).median());
    }
    List<Double> ratios = targets.stream().map(t -> t.byDefault() / t.expected()).toList();
    cells.add(targets.stream().mapToDouble(Target::byDefault).max().orElseThrow());
    cells.add(Spread.of(ratios));
    cells.add(ratios.stream().filter(ratio -> ratio >= 0.5 && ratio <= 2).count());
    cells.add(ratios.stream().filter(ratio -> ratio > 3).count());
    return cells;
  }

  private static StudyFile study(Workbench bench, String name) {
    return shipped(name).withDataIn(bench.data()).with("method.interpolation", METHODS);
  }

  private static List<Target> targets(Workbench bench, StudyFile study) {
    Results results =
        new Sweep(study, bench.laboratory(), bench.progress(), Notices.NONE).results();
    List<Target> targets = new ArrayList<>();
    for (Results.Row row : results.where("method.interpolation", "combined")) {
      int at = targets.size();
      String error =
          Double.isNaN(row.get("error_percent")) ? "hidden_error_percent" : "error_percent";
      List<Double> errors =
          METHODS.stream()
              .map(method -> results.where("method.interpolation", method).get(at).get(error))
              .toList();
      targets.add(
          new Target(row.valueOf(ID).toString(), errors, row.get("expected_error_percent")));
    }
    return targets;
  }

  /** It has no adjacent drives, so a study cannot hide them; they are combined from its own. */
  private static Target rensselaer(Workbench bench) {
    WholeMatrixTank tank = WholeMatrixTank.rensselaer(bench);
    MeasurementMatrix measured = tank.pipeline().interpolation("none").complete(tank.all());
    List<Estimate> estimates =
        METHODS.stream()
            .map(method -> tank.pipeline().interpolation(method).estimate(tank.undriven()))
            .toList();
    List<Double> errors =
        estimates.stream().map(each -> 100 * each.matrix().relativeErrorTo(measured)).toList();
    return new Target("phantom", errors, 100 * estimates.get(3).expectedError());
  }
}
