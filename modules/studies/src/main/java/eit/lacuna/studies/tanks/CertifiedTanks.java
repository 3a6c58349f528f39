package eit.lacuna.studies.tanks;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Bound;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.simulation.Disk;
import eit.lacuna.studies.BeyondPaper;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** What {@code lacuna certify} proves of real tanks. */
public final class CertifiedTanks extends BeyondPaper {
  private static final List<Double> NOISES = List.of(0.01, 0.02, 0.05, 0.1, 0.2, 0.5);
  private static final double RADIUS = 0.9;

  /** A real target, with a label at each point. */
  private record Target(String name, PublicRecording recording, ToIntFunction<Point> labels) {}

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

    Mesh disk = bench.simulation(Disk.with(16)).sensitivity().mesh();
    var table =
        new Table(
            "target",
            "sign",
            "driven values",
            "least noise that is not refuted (%)",
            "objects (%)",
            "region (%)",
            "objects inside it (%)");
    List<String> mixed = new ArrayList<>();
    List<Double> proven = new ArrayList<>();
    for (Target target : targets) {
      int[] signs =
          IntStream.range(0, disk.cellCount())
              .map(cell -> target.labels.applyAsInt(disk.centroid(cell)))
              .filter(label -> label != Findings.BACKGROUND)
              .distinct()
              .toArray();
      if (signs.length != 1) {
        mixed.add(target.name);
        continue;
      }
      boolean conductive = signs[0] == Findings.CONDUCTIVE;
      List<List<Double>> rows =
          bench.map(
              target.name, List.of(false, true), driven -> figures(target, conductive, driven));
      table.add(target.name, conductive ? "conductive" : "resistive", "ignored", rows.get(0));
      table.add(target.name, conductive ? "conductive" : "resistive", "used", rows.get(1));
      proven.add(rows.get(0).get(2));
    }
    return new Report("What is proven of real tanks")
        .text(
            """
            *This is not in the paper.* [The certified test](../../docs/certificates.md) on series 1 to 5 of the KIT4 tank, with 16 electrodes, and on the \
            training targets of the Kuopio challenge, with 32; [the manual](../../docs/checking.md#public-recordings) has their sources. The model is the round, flat tank that \
            its makers describe, with only the gain fitted. B has the radius 0.9, and so covers 82 %% of the tank. The features have the radius 0.1, and the \
            contrast is from 2 to 1000 or from 0.5 to 0.001. These targets have objects of both signs, and are left out: %s.

            Nobody knows the error of these models. So the table tries a noise of 1, 2, 5, 10, 20 and 50 %% in turn, and takes the first that the data does not \
            refute. **That is only a lower limit of the true error, so these regions are no guarantee;** the last column shows what comes of it. Kuopio's objects \
            are the organisers' labels, and KIT4's are model-labelled by the shapes method. Areas are in per cent of the tank.
            """,
            String.join(", ", mixed))
        .table(table)
        .conclusion(
            proven.stream().allMatch(area -> area > 80),
            "**Without the driven values, nothing is proven of any of these targets.**")
        .data(
            id(),
            table.titled(
                "target",
                "sign",
                "driven",
                "noise_percent",
                "objects_percent",
                "region_percent",
                "kept_percent"));
  }

  /** The noise, and the areas of the objects, the region and their common part; all in per cent. */
  private static List<Double> figures(Target target, boolean conductive, boolean driven) {
    for (double noise : NOISES) {
      FrameImage image =
          target
              .recording
              .with(settings -> settings.driven(driven))
              .image(
                  tank ->
                      tank.method("certified")
                          .bound(Bound.radius(RADIUS))
                          .set("weakest", conductive ? 2 : 0.5)
                          .set("strongest", conductive ? 1000 : 0.001)
                          .set("noise", noise));
      if (image.notices().stream().noneMatch(note -> note.code().equals("refuted"))) {
        Mesh mesh = image.pixels().mesh();
        IntPredicate object =
            cell -> target.labels.applyAsInt(mesh.centroid(cell)) != Findings.BACKGROUND;
        IntPredicate kept = image.shown()::contains;
        double objects = percent(mesh, object);
        return List.of(
            100 * noise,
            objects,
            percent(mesh, kept),
            100 * percent(mesh, object.and(kept)) / objects);
      }
    }
    return List.of(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  private static double percent(Mesh mesh, IntPredicate test) {
    return 100 * mesh.cellsWhere(test).stream().mapToDouble(mesh::volume).sum() / Math.PI;
  }
}
