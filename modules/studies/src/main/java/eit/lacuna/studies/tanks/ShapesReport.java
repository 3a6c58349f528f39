package eit.lacuna.studies.tanks;

import static eit.lacuna.studies.tanks.PublicRecording.by;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.Panel;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.mesh.Raster;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.studies.BeyondPaper;
import eit.lacuna.studies.TankPictures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * The shapes method on simulated targets with a flawed device, and on tanks other than Kuopio's.
 */
public final class ShapesReport extends BeyondPaper {
  private static final int SHOWN = 14;

  /** Targets of one kind; the conductivities are the contrast and its reciprocal. */
  private record Group(String name, double contrast, int count, int firstSeed) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group("metal and plastic", 300, 105, 3501),
          new Group("contrast 2", 2, 28, 4201),
          new Group("water alone", 1, 28, 2001));

  /** The faults are whether the faulty electrode's channels were flagged, and how many others. */
  private record Trial(
      int seed,
      int level,
      RandomTarget target,
      FrameImage image,
      double score,
      boolean faultMeasured,
      boolean faultFound,
      long falseFaults) {
    int found() {
      return image.findings().orElseThrow().inclusions().size();
    }

    Panel panel() {
      return TankPictures.shapes(String.format(Locale.ROOT, "%d: %.2f", seed, score), image)
          .missing(KuopioTarget.missingAt(level))
          .outline(point -> target.labelAt(point) != Findings.BACKGROUND);
    }
  }

  public ShapesReport() {
    super("shapes", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {
    Report report =
        new Report("The shapes method")
            .text(
                """
                *This is not in the paper.* [The shapes method](../../docs/methods.md#the-shapes-method) has the same defaults on every tank. This page shows it \
                on simulations and on two real tanks, and [kuopio.md](kuopio.md) on a third. `lacuna reproduce --only shapes --data DIR` writes it, in about five minutes.
                """);
    simulated(bench, report);
    kit4(bench, report);
    rod(bench, report);
    return report;
  }

  private static void simulated(Workbench bench, Report report) {
    Pipeline pipeline = KuopioTarget.tank(bench).method("shapes");
    var table = ChallengeScore.table("targets", "number", "too few objects", "too many");
    var numbers = new Table("targets", "seed", "level", "objects", "found", "score");
    List<Trial> all = new ArrayList<>();
    for (Group group : GROUPS) {
      List<Trial> trials =
          bench.mapRange(
              group.name(),
              group.firstSeed(),
              group.count(),
              seed -> trial(bench, pipeline, group.contrast(), seed));
      ToIntFunction<Trial> objects = trial -> group.contrast() == 1 ? 0 : trial.target().objects();
      table.add(
          group.name(),
          trials.size(),
          trials.stream().filter(trial -> trial.found() < objects.applyAsInt(trial)).count(),
          trials.stream().filter(trial -> trial.found() > objects.applyAsInt(trial)).count(),
          ChallengeScore.totals(trials, Trial::level, Trial::score));
      for (Trial trial : trials) {
        int count = objects.applyAsInt(trial);
        numbers.add(group.name(), trial.seed(), trial.level(), count, trial.found(), trial.score());
      }
      all.addAll(trials);
    }
    List<Trial> strong = all.subList(0, GROUPS.get(0).count());
    Stream<Trial> worstFirst = strong.stream().sorted(Comparator.comparingDouble(Trial::score));
    List<Panel> panels =
        Stream.concat(strong.stream().limit(SHOWN), worstFirst.limit(SHOWN / 2))
            .map(Trial::panel)
            .toList();
    report
        .text(
            """
            ## Simulated targets

            The protocol, the levels and the score are those of the Kuopio challenge, scaled so that 21 is perfect. Each target has one to four \
            objects of radius 0.11 to 0.36: disks, ellipses, polygons, bars, crescents, stars and Ls. The data comes from another mesh, with \
            cells half as long, contact impedance and slightly misplaced electrodes. The simulated device has a drifting and uneven background, \
            uneven currents and gains, changing contacts, noise and one faulty electrode. The defaults were chosen on other targets of this kind. \
            These were not looked at while the method was made. We wrote both the method and the simulated device, so it knows every kind of error that it meets here.
            """)
        .table(table)
        .text(
            "With metal and plastic, the faulty electrode is reported for %s of the %s targets that measure on it. A sound channel is called faulty for %s of all %s.",
            strong.stream().filter(trial -> trial.faultMeasured() && trial.faultFound()).count(),
            strong.stream().filter(Trial::faultMeasured).count(),
            strong.stream().filter(trial -> trial.falseFaults() > 0).count(),
            strong.size())
        .text(
            "The first two rows are the first targets, and the last row the worst, each under its seed and its score. Black outlines are the truth, and green crosses are missing electrodes.")
        .figure(
            "reports/figures/shapes-simulated.png",
            () -> TankPictures.shapesSheet(panels, SHOWN / 2))
        .data("shapes-simulated", numbers);
  }

  private static Trial trial(Workbench bench, Pipeline pipeline, double contrast, int seed) {
    RandomGenerator random = new Well19937c(seed);
    int level = 1 + (seed - 1) % KuopioTarget.LEVELS;
    var target = new RandomTarget(random);
    var device = new FlawedDevice(bench.laboratory().mesher(), random);
    List<Double> conductivities = List.of(1.0, 1 / contrast, contrast);
    FrameImage image =
        pipeline.image(device.measure(point -> conductivities.get(target.labelAt(point)), level));
    Findings found = image.findings().orElseThrow();
    var raster = new Raster(pipeline.mesh(), ChallengeScore.SIDE);
    String faulty = String.valueOf(device.faultyElectrode + 1);
    long right =
        found.faultyChannels().stream()
            .filter(name -> List.of(name.split("/", -1)).contains(faulty))
            .count();
    return new Trial(
        seed,
        level,
        target,
        image,
        ChallengeScore.of(
            raster.labels(found.labels()),
            raster.labels(contrast == 1 ? point -> Findings.BACKGROUND : target::labelAt)),
        !KuopioTarget.missingAt(level).contains(device.faultyElectrode + 1),
        right > 0,
        found.faultyChannels().size() - right);
  }

  private static void kit4(Workbench bench, Report report) {
    List<Panel> panels = bench.map("KIT4", PublicRecording.KIT4, name -> kit4Panel(bench, name));
    report
        .text(
            """
            ## KIT4

            Targets of the open 2D EIT archive (Hauptmann, Kolehmainen, Mach, Savolainen, Seppänen and Siltanen, arXiv:1704.01178), with 16 \
            electrodes and `--coverage 0.4545`. The photographs were not at hand, so these are for the eye only. Series 1 to 5 have local \
            changes. Series 6 to 8 have large ones that reach the wall, which is not what the method assumes. \
            Each title has the target and its misfit, and (!) marks a warning.
            """)
        .figure("reports/figures/shapes-kit4.png", () -> TankPictures.shapesSheet(panels, 6));
  }

  private static Panel kit4Panel(Workbench bench, String name) {
    FrameImage image = PublicRecording.kit4(bench, name).image(by("shapes"));
    double misfit = 100 * image.findings().orElseThrow().misfit();
    String mark = image.warnings().isEmpty() ? "" : " (!)";
    return TankPictures.shapes(
        String.format(Locale.ROOT, "%s: %.0f %%%s", name, misfit, mark), image);
  }

  private static void rod(Workbench bench, Report report) {
    PublicRecording device = PublicRecording.iirc(bench);
    List<FrameImage> shapes = device.images(bench, by("shapes"));
    List<FrameImage> linearised = device.images(bench, by("linearized"));
    List<Double> distances =
        IntStream.range(0, shapes.size())
            .mapToObj(frame -> shapes.get(frame).peak().distanceTo(linearised.get(frame).peak()))
            .toList();
    List<List<Findings.Inclusion>> found =
        shapes.stream().map(image -> image.findings().orElseThrow().inclusions()).toList();
    List<Findings.Inclusion> largest =
        found.stream().flatMap(each -> each.stream().limit(1)).toList();
    List<Panel> panels = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      int frame = i * shapes.size() / 6;
      panels.add(TankPictures.shapes("frame " + (frame + 1), shapes.get(frame)));
    }
    report
        .text(
            """
            ## A moving rod

            In the [IIRC recording](../real-data.md), a plexiglas rod goes round a tank with 16 electrodes. The method finds one \
            resistive inclusion and nothing else in %s of the %s frames. The largest inclusion has a median radius of %s. Its peak lies a \
            median %s from that of the linearised image, and at most %s. The rod's true places were not recorded.
            """,
            found.stream()
                .filter(each -> each.size() == 1 && each.get(0).conductivity() < 1)
                .count(),
            found.size(),
            Spread.of(largest, each -> Math.sqrt(each.volume() / Math.PI)).median(),
            Spread.of(distances).median(),
            Collections.max(distances))
        .figure("reports/figures/shapes-rod.png", () -> TankPictures.shapesSheet(panels, 6));
  }
}
