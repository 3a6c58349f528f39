package eit.lacuna.studies.tanks;

import static eit.lacuna.studies.tanks.PublicRecording.afterBayesian;
import static eit.lacuna.studies.tanks.PublicRecording.by;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.Panel;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.studies.BeyondPaper;
import eit.lacuna.studies.TankPictures;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lacuna's methods by the score of the Kuopio Tomography Challenge 2023. */
public final class KuopioReport extends BeyondPaper {
  private static final String SHAPES = "shapes";
  private static final String GEOMETRIC = "monotonicity test after geometric interpolation";
  private static final String BAYESIAN = "monotonicity test after Bayesian interpolation";
  private static final String LINEARISED = "linearised method";
  private static final String CONSTRAINED = "constrained fit after geometric interpolation";
  private static final String SIGNED = "signed monotonicity after Bayesian interpolation";
  private static final String DBAR = "D-bar after Bayesian interpolation";
  private static final List<String> METHODS =
      List.of(GEOMETRIC, BAYESIAN, SIGNED, DBAR, CONSTRAINED, LINEARISED, SHAPES);

  private static final List<String> LEVELS =
      IntStream.rangeClosed(1, KuopioTarget.LEVELS).mapToObj(level -> "level " + level).toList();

  /** An image becomes labels above the best of these shares of its largest value. */
  private static final List<Double> THRESHOLDS = List.of(0.15, 0.25, 0.35, 0.5, 0.65);

  /** For each method, the score at each threshold. */
  private record Scored(KuopioTarget target, FrameImage shapes, List<List<Double>> scores) {
    int level() {
      return target.level();
    }

    double score(String method, int threshold) {
      return scores.get(METHODS.indexOf(method)).get(threshold);
    }

    double blank() {
      return ChallengeScore.ofBlank(target.truth());
    }
  }

  public KuopioReport() {
    super("kuopio", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {
    Report report =
        new Report("The Kuopio Tomography Challenge 2023")
            .text(
                """
                *This is not in the paper.* The [challenge](https://zenodo.org/records/8252370), by the University of Eastern Finland and the \
                Finnish Inverse Problems Society, is the public test of imaging with missing electrodes. Plastic and metal objects stand in a \
                flat tank with 32 electrodes. Level l, from 1 to 7, lacks the first 2(l − 1) electrodes. A picture labels each of 256 × 256 pixels \
                as water, resistive or conductive. It scores up to 1 for its likeness to the organisers' picture, which they made from a photograph. \
                Totals here are scaled to the challenge's 21 targets, so 21 is perfect.

                **This is no blind entry.** The design of [the shapes method](../../docs/methods.md#the-shapes-method) follows a prototype \
                that had been scored twice on the evaluation targets, and we knew the organisers' description of them. Its defaults were \
                chosen with the training targets in view. No setting is ever chosen on the evaluation targets. \
                The protocol is frozen: the tank is the round one that the challenge describes, with no fit of its shape, and the linearised method has `--regularization 0.01`.

                `lacuna reproduce --only kuopio --data DIR` writes this page, in about five minutes.
                """);
    List<Scored> training =
        bench.map(
            "Training targets", KuopioTarget.training(bench.data()), each -> score(bench, each));
    Map<String, Integer> thresholds = new HashMap<>();
    for (String method : METHODS) {
      List<Double> totals =
          IntStream.range(0, THRESHOLDS.size())
              .mapToObj(at -> total(training, each -> each.score(method, at)))
              .toList();
      thresholds.put(method, totals.indexOf(Collections.max(totals)));
    }
    report.text(
        """
        ## The training part

        Four targets, each at all seven levels. All methods but shapes give a smooth image. Each is cut at the share of its largest value \
        that suits it best on these same targets, which flatters it. The monotonicity test shows no sign, so its pixels get that of the matrix's trace.
        """);
    part(report, "training", training, thresholds);
    List<KuopioTarget> targets = KuopioTarget.evaluation(bench.data());
    report.text("## The evaluation part");
    if (targets.isEmpty()) {
      return report.text(
          """
          Its files are not in the data folder, so it is not scored here. To score it, put `evaluation_datasets/` and `GroundTruths/` into DIR.
          """);
    }
    report.text(
        "21 other targets, three per level. They are harder, with up to four objects, some of them small or near the wall. The smooth images keep their thresholds from the training part. The truths are the corrected ones of April 2024.");
    List<Scored> evaluation = bench.map("Evaluation targets", targets, each -> score(bench, each));
    part(report, "evaluation", evaluation, thresholds);
    var bars = new PhotographedObjects();
    training.forEach(each -> bars.add("training", each.shapes(), each.target().truth()));
    evaluation.forEach(each -> bars.add("evaluation", each.shapes(), each.target().truth()));
    bars.addTo(report);
    List<Double> cut = bench.map("Cut references", targets, each -> withCutReference(bench, each));
    return published(report, evaluation, thresholds)
        .text(
            "**The total is sensitive to small changes in the input.** The files are read here as `lacuna reconstruct` reads them, with the gain fitted to the whole reference. Fitted to the level's electrodes alone, as `--bad-electrodes` would have it, the gain moves slightly and the total is %s.",
            twoDecimals(cut.stream().mapToDouble(Double::doubleValue).sum()));
  }

  private static Report published(
      Report report, List<Scored> evaluation, Map<String, Integer> thresholds) {
    var table = new Table("entry", "score", "truths", "source");
    table.add(
        "our shapes method",
        twoDecimals(total(evaluation, each -> each.score(SHAPES, 0))),
        "corrected",
        "this page");
    table.add(
        "the winner's code, run again by a third party",
        "16.03",
        "corrected",
        "record1.md in github.com/LJK666666666/EIT_KTC2023_4; not peer-reviewed");
    table.add(
        "the winner: a U-Net trained on about 110,000 simulations",
        "15.24",
        "first",
        "Denker et al., arXiv:2407.01559");
    table.add("second and third", "12.75 and 12.45", "first", "the same");
    for (String method : List.of(LINEARISED, SIGNED, DBAR, GEOMETRIC)) {
      double total =
          total(evaluation, each -> each.score(method, thresholds.getOrDefault(method, 0)));
      table.add("our " + method, twoDecimals(total), "corrected", "this page");
    }
    table.add(
        "the organisers' linearised example", "10.29", "–", "its published pictures, scored again");
    table.add(
        "an empty picture",
        twoDecimals(total(evaluation, Scored::blank)),
        "corrected",
        "this page");
    var byLevel = new StringJoiner(", ");
    for (List<Scored> level : byLevel(evaluation)) {
      byLevel.add(twoDecimals(level.stream().mapToDouble(each -> each.score(SHAPES, 0)).sum()));
    }
    return report
        .text("## Beside the published scores")
        .table(table)
        .text(
            """
            The fair comparison is 16.03, which is on the same truths. The challenge's entries were blind and ours is not. With 21 targets, \
            a single one can move a total by half a point. Summed level by level, the shapes method has %s. The winner's code has 2.84, 2.70, 2.62, 1.94, 2.21, 2.01 and 1.70.
            """,
            byLevel);
  }

  /**
   * The score if the missing electrodes are left out of the reference too, which moves the fitted
   * gain.
   */
  private static double withCutReference(Workbench bench, KuopioTarget target) {
    List<Integer> missing = KuopioTarget.missingAt(target.level());
    PublicRecording device = target.recording(bench).with(each -> each.badElectrodes(missing));
    return ChallengeScore.of(device.image(by(SHAPES)), 0, target.truth());
  }

  private static String twoDecimals(double score) {
    return String.format(Locale.ROOT, "%.2f", score);
  }

  private static Scored score(Workbench bench, KuopioTarget target) {
    PublicRecording device = target.recording(bench);
    int[] truth = target.truth();
    List<FrameImage> images =
        Stream.of(
                by("monotonicity"),
                afterBayesian("monotonicity"),
                afterBayesian("signed-monotonicity"),
                afterBayesian("dbar"),
                by("constrained"),
                by("linearized"),
                by(SHAPES))
            .map(device::image)
            .toList();
    Function<FrameImage, List<Double>> scores =
        image -> THRESHOLDS.stream().map(share -> ChallengeScore.of(image, share, truth)).toList();
    return new Scored(
        target, images.get(METHODS.indexOf(SHAPES)), images.stream().map(scores).toList());
  }

  private static void part(
      Report report, String name, List<Scored> targets, Map<String, Integer> thresholds) {
    Stream<String> first =
        Stream.of("method", "threshold, as a share of the maximum", "all levels");
    var table = new Table(Stream.concat(first, LEVELS.stream()).toList());
    var numbers = new Table("target", "level", "method", "score");
    for (String method : METHODS) {
      int at = thresholds.getOrDefault(method, 0);
      table.add(
          method,
          method.equals(SHAPES) ? "–" : THRESHOLDS.get(at),
          totals(targets, each -> each.score(method, at)));
      for (Scored each : targets) {
        numbers.add(each.target().number(), each.level(), method, each.score(method, at));
      }
    }
    table.add("an empty picture", "–", totals(targets, Scored::blank));
    List<Panel> panels = targets.stream().map(KuopioReport::panel).toList();
    report
        .table(table)
        .text(
            "The shapes method on every target, with a column for each level. A title has a letter for the target, and the score. Black outlines are the truth, and green crosses are the missing electrodes. Nothing is hidden by a threshold.")
        .figure(
            "reports/figures/kuopio-" + name + ".png",
            () -> TankPictures.shapesSheet(panels, KuopioTarget.LEVELS).withColumnHeadings(LEVELS))
        .data("kuopio-" + name, numbers);
  }

  private static Panel panel(Scored each) {
    int letter = 'a' + each.target().number() - 1;
    String title = String.format(Locale.ROOT, "%c: score %.2f", letter, each.score(SHAPES, 0));
    return TankPictures.shapes(title, each.shapes())
        .missing(KuopioTarget.missingAt(each.level()))
        .outline(KuopioTarget.inclusionsIn(each.target().truth()));
  }

  private static double total(List<Scored> targets, ToDoubleFunction<Scored> score) {
    return ChallengeScore.total(targets.stream().mapToDouble(score));
  }

  /** The total over all targets, and then over those of each level. */
  private static List<Double> totals(List<Scored> targets, ToDoubleFunction<Scored> score) {
    List<Double> totals = new ArrayList<>(List.of(total(targets, score)));
    byLevel(targets).forEach(level -> totals.add(total(level, score)));
    return totals;
  }

  private static Collection<List<Scored>> byLevel(List<Scored> targets) {
    return new TreeMap<>(targets.stream().collect(Collectors.groupingBy(Scored::level))).values();
  }
}
