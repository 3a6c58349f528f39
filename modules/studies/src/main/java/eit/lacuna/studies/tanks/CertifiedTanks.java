package eit.lacuna.studies.tanks;

import eit.lacuna.certified.Assumptions;
import eit.lacuna.certified.Proof;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Analysis;
import eit.lacuna.imaging.Bound;
import eit.lacuna.imaging.Certifier;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.studies.BeyondPaper;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** What {@code lacuna certify} proves of real tanks. */
public final class CertifiedTanks extends BeyondPaper {
  /** For the model's error, beside the reciprocity error. */
  private static final double ALLOWANCE = 0.02;

  /** A real target, with a label at each point. */
  private record Target(String name, PublicRecording recording, ToIntFunction<Point> labels) {}

  /** A target's row in the table, and a row for each of its driven values. */
  private record Outcome(List<Object> row, List<List<Object>> driven) {}

  /** For the registry of experiments. */
  public CertifiedTanks() {
    super("certified-tanks", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {
    List<Target> targets = new ArrayList<>();
    for (String name : PublicRecording.KIT4_LOCAL) {
      PublicRecording recording = PublicRecording.kit4(bench, name);
      Findings found = recording.image(PublicRecording.by("shapes")).findings().orElseThrow();
      targets.add(new Target("KIT4 " + name, recording, found.labels()));
    }
    for (KuopioTarget target : KuopioTarget.training(bench.data(), 1)) {
      ToIntFunction<Point> labels = KuopioTarget.labelsIn(target.truth());
      targets.add(new Target("Kuopio " + target.number(), target.recording(bench), labels));
    }

    var table =
        new Table(
            "target",
            "sign",
            "slenderness",
            "noise (%)",
            "result",
            "objects (%)",
            "region (%)",
            "objects inside it (%)",
            "least area (%)",
            "greatest area (%)",
            "driven values inside (%)",
            "their intervals' width");
    var driven = new Table("target", "j", "k", "lower", "measured", "upper");
    for (Outcome each : bench.map("Tanks", targets, CertifiedTanks::outcome)) {
      table.add(each.row);
      each.driven.forEach(driven::add);
    }
    return new Report("What is proven of real tanks")
        .say("certified-tanks/intro")
        .table(table)
        .conclude(
            table.toCsv().lines().filter(line -> line.contains(",region,")).count() == 1,
            "certified-tanks/one-region")
        .say("certified-tanks/driven")
        .data(
            id(),
            table.titled(
                "target",
                "sign",
                "slenderness",
                "noise_percent",
                "result",
                "objects_percent",
                "region_percent",
                "kept_percent",
                "least_percent",
                "greatest_percent",
                "driven_inside_percent",
                "driven_width"))
        .data("certified-driven", driven);
  }

  private static Outcome outcome(Target target) {
    Function<Boolean, Analysis> reading =
        driven ->
            target
                .recording
                .with(settings -> settings.driven(driven))
                .analysis(
                    tank ->
                        Certifier.assuming(
                            tank.bound(Bound.radius(0.9)), assumed(true, 2, ALLOWANCE)));
    Analysis analysis = reading.apply(false);
    Mesh mesh = analysis.pipeline().mesh();
    IntUnaryOperator label = cell -> target.labels.applyAsInt(mesh.centroid(cell));
    IntPredicate object = cell -> label.applyAsInt(cell) != Findings.BACKGROUND;
    double objects = percent(mesh, object);
    int[] signs = mesh.cellsWhere(object).stream().map(label).distinct().toArray();
    if (signs.length != 1) {
      return without(target.name, "both", Double.NaN, Double.NaN, "outside the theorem", objects);
    }
    boolean isMetal = signs[0] == Findings.CONDUCTIVE;
    String sign = isMetal ? "conductive" : "resistive";
    double q = isMetal && target.name.startsWith("KIT4") ? 2 : 5;
    Observation observed = analysis.recording().observation(0);
    double noise = observed.reciprocityError().orElse(0) + ALLOWANCE;
    Proof proof = Certifier.prove(analysis.pipeline(), observed, assumed(isMetal, q, noise));
    if (!proof.isConsistent()) {
      return without(target.name, sign, q, 100 * noise, "refuted", objects);
    }

    MeasurementMatrix measured =
        WholeMatrixTank.adjacentEntries(reading.apply(true).recording().observation(0));
    MeasurementMatrix lower = proof.lower();
    MeasurementMatrix upper = proof.upper();
    List<List<Object>> driven = new ArrayList<>();
    double inside = 0;
    double widths = 0;
    double values = 0;
    int m = measured.electrodes();
    for (int j = 0; j < m; j++) {
      for (int k = 0; k < m; k++) {
        double value = measured.get(j, k);
        if (KnownEntries.isDriven(m, j, k) && Double.isFinite(value)) {
          driven.add(List.of(target.name, j + 1, k + 1, lower.get(j, k), value, upper.get(j, k)));
          inside += lower.get(j, k) <= value && value <= upper.get(j, k) ? 1 : 0;
          widths = Math.hypot(widths, upper.get(j, k) - lower.get(j, k));
          values = Math.hypot(values, value);
        }
      }
    }
    IntPredicate kept = proof.region()::contains;
    double region = percent(mesh, kept);
    String result = region < 78 ? "region" : proof.leastSize() > 0 ? "size alone" : "no region";
    return new Outcome(
        List.of(
            target.name,
            sign,
            q,
            100 * noise,
            result,
            objects,
            region,
            100 * percent(mesh, object.and(kept)) / objects,
            100 * proof.leastSize() / Math.PI,
            100 * proof.greatestSize() / Math.PI,
            100 * inside / driven.size(),
            widths / values),
        driven);
  }

  private static Assumptions assumed(boolean isMetal, double slenderness, double noise) {
    return new Assumptions(
        isMetal ? 100 : 0.01, isMetal ? 1e4 : 1e-4, noise, 0.11, slenderness, 0.04);
  }

  private static Outcome without(Object... known) {
    return new Outcome(
        Stream.concat(Stream.of(known), Stream.generate(() -> Double.NaN).limit(6)).toList(),
        List.of());
  }

  private static double percent(Mesh mesh, IntPredicate test) {
    return 100 * mesh.volumeOf(mesh.cellsWhere(test)) / Math.PI;
  }
}
