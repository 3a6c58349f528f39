package eit.lacuna.studies.tanks;

import static eit.lacuna.studies.tanks.PublicRecording.afterBayesian;
import static eit.lacuna.studies.tanks.PublicRecording.by;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.mesh.PixelImage;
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
    Report report = new Report("The Kuopio Tomography Challenge 2023").say("kuopio/intro");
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
    report.say("kuopio/training");
    part(report, "training", training, thresholds);
    List<KuopioTarget> targets = KuopioTarget.evaluation(bench.data());
    report.text("## The evaluation part");
    if (targets.isEmpty()) {
      return report.say("kuopio/no-evaluation");
    }
    report.say("kuopio/evaluation");
    List<Scored> evaluation = bench.map("Evaluation targets", targets, each -> score(bench, each));
    part(report, "evaluation", evaluation, thresholds);
    var bars = new PhotographedObjects();
    training.forEach(each -> bars.add("training", each.shapes(), each.target().truth()));
    evaluation.forEach(each -> bars.add("evaluation", each.shapes(), each.target().truth()));
    bars.addTo(report);
    List<Double> cut = bench.map("Cut references", targets, each -> withCutReference(bench, each));
    return published(report, evaluation, thresholds)
        .say("kuopio/sensitive", twoDecimals(cut.stream().mapToDouble(Double::doubleValue).sum()));
  }

  private static Report published(
      Report report, List<Scored> evaluation, Map<String, Integer> thresholds) {
    List<String> figures = new ArrayList<>();
    for (String method : List.of(SHAPES, LINEARISED, SIGNED, DBAR, GEOMETRIC)) {
      int at = thresholds.getOrDefault(method, 0);
      figures.add(twoDecimals(total(evaluation, each -> each.score(method, at))));
    }
    figures.add(twoDecimals(total(evaluation, Scored::blank)));
    var byLevel = new StringJoiner(", ");
    for (List<Scored> level : byLevel(evaluation)) {
      byLevel.add(twoDecimals(level.stream().mapToDouble(each -> each.score(SHAPES, 0)).sum()));
    }
    figures.add(byLevel.toString());
    return report.say("kuopio/published", figures.toArray());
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
        .say("kuopio/pictures")
        .figure(
            "reports/figures/kuopio-" + name + ".png",
            () ->
                new Figure(panels, KuopioTarget.LEVELS, 104, 122)
                    .withBarBelow(TankPictures.SIGNED, "contrast (σ − 1) / (σ + 1)")
                    .withColumnHeadings(LEVELS))
        .data("kuopio-" + name, numbers);
  }

  private static Panel panel(Scored each) {
    int letter = 'a' + each.target().number() - 1;
    String title = String.format(Locale.ROOT, "%c: score %.2f", letter, each.score(SHAPES, 0));
    PixelImage contrast = each.shapes().pixels();
    return new SectionView(title, Section.horizontal(contrast.mesh(), 0))
        .image(contrast, TankPictures.SIGNED)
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
