package eit.lacuna.studies.tanks;

import static eit.lacuna.studies.tanks.PublicRecording.afterBayesian;
import static eit.lacuna.studies.tanks.PublicRecording.by;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Bound;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.studies.BeyondPaper;
import eit.lacuna.studies.TankPictures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The measurement behind the default method. */
public final class MethodsOnTanks extends BeyondPaper {
  private static final String WITHOUT_BETA = "constrained, without β";
  private static final String CUT = "linearized, cut to B and one sign";
  private static final List<String> METHODS =
      List.of(
          "monotonicity",
          "linearized",
          "constrained",
          "monotonicity after Bayesian interpolation",
          WITHOUT_BETA,
          CUT);

  /** A δ that makes β so large that it constrains nothing. */
  private static final double NO_LIMIT = 1e12;

  /** The panels of the first three methods, and the overlaps of all. */
  private record Outcome(
      KuopioTarget target, String signs, List<Panel> panels, List<Double> overlaps) {}

  public MethodsOnTanks() {
    super("tanks", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {
    List<KuopioTarget> targets =
        Stream.of(1, 4, 7)
            .flatMap(level -> KuopioTarget.training(bench.data(), level).stream())
            .toList();
    List<Outcome> all = bench.map("Targets", targets, target -> outcome(bench, target));
    var table =
        new Table(Stream.concat(Stream.of("target", "level", "signs"), METHODS.stream()).toList());
    List<Panel> panels = new ArrayList<>();
    for (Outcome each : all) {
      table.add(each.target().number(), each.target().level(), each.signs(), each.overlaps());
      panels.addAll(each.target().level() == 4 ? List.of() : each.panels());
    }
    BiFunction<String, String, Double> mean =
        (signs, method) ->
            all.stream()
                .filter(each -> each.signs().equals(signs))
                .collect(
                    Collectors.averagingDouble(
                        each -> each.overlaps().get(METHODS.indexOf(method))));
    var means = new Table(Stream.concat(Stream.of("mean overlap"), METHODS.stream()).toList());
    means.add("targets of both signs", METHODS.stream().map(m -> mean.apply("both", m)).toList());
    means.add("targets of one sign", METHODS.stream().map(m -> mean.apply("one", m)).toList());
    return new Report("Three reconstruction methods on real tanks")
        .text(
            """
                *This is not in the paper.* With no `--method`, `lacuna reconstruct` uses the linearised method. This page has the reason. \
                It compares that method with the monotonicity test and the monotonicity-constrained fit. \
                The tables also show the monotonicity test after Bayesian interpolation, whose δ covers the expected error. \
                The linearised method has `--regularization 0.01`. \
                `lacuna reproduce --only tanks --data DIR` writes it, from [public recordings](../../docs/checking.md#public-recordings).

                ## Kuopio: targets with a known truth

                The training targets of the Kuopio Tomography Challenge 2023 (University of Eastern Finland and the Finnish Inverse \
                Problems Society), with the organisers' segmentations as outlines. Level l lacks the first 2(l − 1) electrodes. The \
                table gives the overlap (Dice) of the pixels above 25 % with the truth, whatever their sign. The monotonicity test cannot show a sign.

                **The methods are not told the same things.** The monotonicity test and the constrained fit assume that the change lies \
                in B, and that it has one sign. B is the disk of radius 0.8, with whatever the linearised image shows beyond it. The linearised method assumes neither. So the last two columns are rivals \
                with the same knowledge. One is the same fit, in B and of one sign, but without the limit β. The other is the linearised image, \
                cut to that disk and to the sign of its peak there. On a target with both signs that knowledge is false.

                In the figure, a title has a letter for the target, and the level. Green crosses are missing electrodes. β is hidden below 25 % of its maximum, and the other images have no threshold.
                """)
        .figure("reports/figures/tanks-kuopio.png", () -> sheet(panels))
        .table(table)
        .table(means)
        .conclusion(
            Stream.of("one", "both")
                .allMatch(s -> mean.apply(s, "linearized") > mean.apply(s, "monotonicity")),
            "The linearised method does better than the monotonicity test, on targets of one sign too. The default was chosen on these same targets.")
        .text(
            "On the targets of one sign, for which the constrained fit is meant, it has %s. Without β it has %s, and the cut linearised image has %s. These are only two targets, at three levels each. On [a noisier device](../real-data.md#montreal-magnitudes-with-uneven-gains), its peak jumps from frame to frame.",
            mean.apply("one", "constrained"),
            mean.apply("one", WITHOUT_BETA),
            mean.apply("one", CUT))
        .data(id(), table);
  }

  private static Outcome outcome(Workbench bench, KuopioTarget target) {
    PublicRecording device = target.recording(bench);
    int[] labels = target.truth();
    Predicate<Point> truth = KuopioTarget.inclusionsIn(labels);
    String title = Character.toString('a' + target.number() - 1) + ", level " + target.level();
    List<Panel> panels = new ArrayList<>();
    List<PixelImage> images = new ArrayList<>();
    for (String method : METHODS.subList(0, 3)) {
      FrameImage image = device.image(by(method));
      images.add(image.pixels());
      panels.add(
          TankPictures.view(title, image)
              .missing(KuopioTarget.missingAt(target.level()))
              .outline(truth));
    }
    images.add(device.image(afterBayesian("monotonicity")).pixels());
    images.add(device.image(tank -> by("constrained").apply(tank).noiseLevel(NO_LIMIT)).pixels());
    images.add(cut(images.get(1)));
    // Against the whole truth, or a method that images B alone would be let off the rest.
    Mesh mesh = images.get(0).mesh();
    CellSet objects = Region.where(truth).cells(mesh);
    List<Double> overlaps =
        images.stream()
            .map(image -> mesh.overlap(image.above(MonotonicityIndicator.THRESHOLD), objects))
            .toList();
    long signs = Arrays.stream(labels).filter(l -> l != Findings.BACKGROUND).distinct().count();
    return new Outcome(target, signs == 1 ? "one" : "both", panels, overlaps);
  }

  private static PixelImage cut(PixelImage whole) {
    PixelImage image =
        PixelImage.of(
            whole.mesh(), Bound.usualFor(whole.mesh()).imaged().cells(whole.mesh()), whole::at);
    double sign = Math.signum(image.at(image.peak()));
    return PixelImage.of(image.mesh(), image.pixels(), cell -> Math.max(0, sign * image.at(cell)));
  }

  /** Two targets to a row, each under the three methods. */
  private static Figure sheet(List<Panel> panels) {
    List<String> names = List.of("monotonicity test", "linearised method", "constrained fit");
    return TankPictures.withBothBars(
        TankPictures.sheet(panels, 6)
            .withColumnHeadings(Stream.of(names, names).flatMap(List::stream).toList()));
  }
}
