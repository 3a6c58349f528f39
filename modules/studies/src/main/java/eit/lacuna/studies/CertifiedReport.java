package eit.lacuna.studies;

import eit.lacuna.certified.Proof;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Certifier;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.studies.DiskTrials.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** What {@code lacuna certify} proves on simulated disks, and what interpolation cannot. */
public final class CertifiedReport extends BeyondPaper {
  private static final int PHANTOMS = 12;
  private static final double RADIUS = 0.8;
  private static final double FEATURE = 0.1;
  private static final double NOISE = 0.001;

  /** For the registry of experiments. */
  public CertifiedReport() {
    super("certified", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    var report = new Report("What is proven without the driven values").say("certified/intro");
    randomDisks(report, bench);
    thePapersPhantom(report, bench);
    ExcludedBalls.addTo(report, bench);
    return report;
  }

  private static void randomDisks(Report report, Workbench bench) {
    List<DiskTrials> tanks = new ArrayList<>();
    tanks.add(DiskTrials.wide(bench, "16 wide, slenderness 2", 2));
    tanks.add(DiskTrials.wide(bench, "16 wide", Double.POSITIVE_INFINITY));
    List.of(24, 32, 40).forEach(m -> tanks.add(DiskTrials.small(bench, m, RADIUS, NOISE)));
    var data =
        new Table(
            "electrodes,seed,inclusion_percent,region_percent,whole_region_percent,least_percent,greatest_percent,half_widths_percent,geometric_error_percent,proven_error_percent"
                .split(",", -1));
    var table =
        new Table(
            "electrodes",
            "sign",
            "true area",
            "region",
            "region from the whole matrix",
            "greatest over least area",
            "half-widths",
            "the paper's error",
            "its proven bound");
    List<Outcome> all = new ArrayList<>();
    for (DiskTrials tank : tanks) {
      List<Outcome> own =
          bench.mapRange(tank.name(), DiskTrials.FIRST_SEED, PHANTOMS, tank::outcome);
      all.addAll(own);
      for (Outcome t : own) {
        data.add(
            tank.name(),
            t.seed(),
            t.inclusion(),
            t.region(),
            t.wholeRegion(),
            t.least(),
            t.greatest(),
            t.halfWidths(),
            t.error(),
            t.provenError());
      }
      table.add(tank.name(), "conductive", summary(own, Outcome::isConductive));
      table.add(tank.name(), "resistive", summary(own, t -> !t.isConductive()));
    }
    List<Double> compact = summary(all.subList(0, PHANTOMS), t -> true);
    report
        .say("certified/disks")
        .table(table)
        .conclude(
            all.stream().allMatch(Outcome::holds),
            "certified/all-hold",
            all.size(),
            compact.get(1),
            compact.get(3))
        .say("certified/resistive")
        .data("certified-disks", data);
  }

  private static List<Double> summary(List<Outcome> outcomes, Predicate<Outcome> chosen) {
    Function<ToDoubleFunction<Outcome>, double[]> all =
        figure -> outcomes.stream().filter(chosen).mapToDouble(figure).toArray();
    return List.of(
        StatUtils.mean(all.apply(Outcome::inclusion)),
        StatUtils.mean(all.apply(Outcome::region)),
        StatUtils.mean(all.apply(Outcome::wholeRegion)),
        StatUtils.percentile(all.apply(t -> t.greatest() / t.least()), 50),
        StatUtils.percentile(all.apply(Outcome::halfWidths), 50),
        StatUtils.percentile(all.apply(Outcome::error), 50),
        StatUtils.percentile(all.apply(Outcome::provenError), 50));
  }

  private static void thePapersPhantom(Report report, Workbench bench) {
    DiskTrials body = DiskTrials.small(bench, 32, RADIUS, NOISE);
    Phantom phantom = PaperExample.planar().phantom();
    MeasurementMatrix truth = body.simulation().apply(phantom);
    Observation observed = body.observed(truth, false);
    Proof proof = Certifier.prove(body.tank(), observed, body.conductive());
    Proof whole = Certifier.prove(body.tank(), body.observed(truth, true), body.conductive());
    var test =
        new BallTest(body.model(), FEATURE, centre -> centre.norm() + FEATURE <= RADIUS + 0.01);
    MeasurementMatrix filled = body.tank().interpolation("geometric").complete(observed);
    List<CellSet> regions =
        List.of(proof.region(), whole.region(), test.region(filled, DiskTrials.SLACK * NOISE));
    Mesh mesh = body.model().mesh();
    report
        .text("## The paper's phantom")
        .figure("reports/figures/certified.png", () -> figure(mesh, phantom, regions))
        .say(
            "certified/papers-phantom",
            body.percent(Region.where(phantom::contains).cells(mesh)),
            body.percent(regions.get(0)),
            body.percent(regions.get(1)),
            body.percent(regions.get(2)),
            100 * filled.relativeErrorTo(truth),
            100 * proof.errorOf(filled));
  }

  private static Figure figure(Mesh mesh, Phantom phantom, List<CellSet> regions) {
    Section disk = Section.horizontal(mesh, 0);
    CellSet bound = Region.ball(RADIUS).cells(mesh);
    List<Panel> panels = new ArrayList<>();
    for (CellSet region : regions) {
      PixelImage image = PixelImage.of(mesh, bound, cell -> region.contains(cell) ? 0.55 : 0.1);
      panels.add(
          new SectionView("", disk)
              .image(image, ColourScale.diverging(0, 1))
              .outline(phantom::contains));
    }
    return new Figure(panels, 3, Figure.COLUMN / 3, Figure.COLUMN / 3)
        .withColumnHeadings(
            List.of(
                "(a) proven without driven values",
                "(b) proven from the whole matrix",
                "(c) interpolated, with no proof"))
        .withRowHeadings(
            List.of("dark: not excluded; pale: the bound; lines: the true inclusions"));
  }
}
