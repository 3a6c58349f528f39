package eit.lacuna.experiments.claims;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Errors;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.verification.ClaimRows;
import eit.lacuna.experiments.verification.Criterion;
import eit.lacuna.experiments.verification.Scatter;
import eit.lacuna.experiments.verification.Verdict;
import eit.lacuna.formats.Table;
import eit.lacuna.support.Resources;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A row for every checkable statement of the paper, with a computed verdict. */
public final class Claims extends NamedExperiment {
  private record Group(String title, String introduction, Supplier<List<Claim>> measure) {}

  public Claims() {
    super("claims", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    List<Group> groups = groups(bench);
    List<List<Claim>> measured = bench.map("Claims", groups, group -> group.measure().get());
    List<Map<String, String>> random = bench.stored(RandomClaims.ID);
    var tally =
        new Table(
            Stream.concat(
                    Stream.of("claims on"), Arrays.stream(Verdict.values()).map(Verdict::toString))
                .toList());
    List<Claim> all = measured.stream().flatMap(List::stream).toList();
    for (int i = 0; i < groups.size(); i++) {
      tally.add(
          groups.get(i).title().toLowerCase(Locale.ROOT),
          counts(measured.get(i), Claim.Standing.STATED));
    }
    tally.add("all of these", counts(all, Claim.Standing.STATED));
    tally.add(
        "errors and scope, judged again on random phantoms",
        Arrays.stream(Verdict.values())
            .map(verdict -> ClaimRows.counted(random, verdict).size())
            .toList());

    tally.add("counted apart: what its outlook only expects", counts(all, Claim.Standing.OUTLOOK));
    Report report =
        new Report("Which of the paper's claims hold")
            .table(tally)
            .text(
                """
                Each row below takes one statement of the paper. Its *check* computes a *value*, and its *criterion*, listed \
                [at the end](#criteria), says which values count as **reproduced** and which as **reproduced in trend**, meaning roughly. A claim on \
                errors or images also has a **baseline**: the same check on something that should fail it. Unless the row says \
                otherwise, the baseline puts zeros on the missing entries. If the baseline gets as good a verdict, the check \
                shows nothing and the claim is **undecided**. The tally counts the paper's version of each claim. Variants of \
                ours are shown beside it and marked *not counted*. The paper's conclusion expects two extensions that it does not \
                claim to have shown; they are marked *outlook*. **A criterion with a dagger (†) was set after its result was known.** \
                A verdict is for one mesh. The column *on other meshes* gives the range of the value over [12 more](remeshing.md), and any other verdict within that range.
                """);
    var scatter = new Scatter(bench.stored("remeshing"));
    var data = new Table(Claim.COLUMNS);
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      List<Claim> claims = measured.get(i);
      claims.forEach(claim -> data.add(claim.cells()));
      report
          .text("## " + group.title() + "\n\n" + group.introduction())
          .table(table(claims, random, claim -> onOtherMeshes(claim, all.indexOf(claim), scatter)));
    }
    return report
        .data(id(), data)
        .text(
            """
            ## Criteria

            A value in neither range is not reproduced. A criterion with no dagger follows from the mathematics, or is the paper's own number. \
            One with a dagger is our reading of words such as “far more precise”. We set all of those, and the aims of the tables, after we had \
            seen the values that they judge, so they are no blind test. The values stand beside them, so that you can apply your own.
            """)
        .table(Criterion.table())
        .text(Resources.text(Claims.class, "misprints.md"));
  }

  private static List<Group> groups(Workbench bench) {
    return List.of(
        new Group(
            "Identities, lemma and theorem",
            "Each check runs on a disk with 9 electrodes and on a cylinder with 8, at random conductivities and bounds, and the worse value is shown. The test suite draws many more.",
            () -> new TheoryClaims(bench.laboratory().mesher()).measure()),
        new Group(
            "Costs",
            "These are the timings that `make bench` stored ([method](../docs/performance.md)); `make verify` does not repeat them.",
            CostClaims::measure),
        new Group(
            "Interpolation errors",
            """
            The value is for the fitted phantom. The last column judges the same claim on the [random phantoms](random-claims.md), by their median. \
            It and the predictions [in 2D](prediction.md) and [in 3D](prediction-3d.md) are stored by `make reproduce-all`. There is no noise.
            """,
            () ->
                Stream.of(
                        AccuracyClaims.inDisk(Errors.of(bench, PaperExample.planar())),
                        List.of(AccuracyClaims.predictedInDisk(bench.stored("prediction"))),
                        AccuracyClaims.inCylinder(Errors.of(bench, PaperExample.solid())),
                        List.of(AccuracyClaims.predictedInCylinder(bench.stored("prediction-3d"))))
                    .flatMap(List::stream)
                    .toList()),
        new Group(
            "Images",
            """
            Images are the pixels above 25 % of their maximum, for one noise seed; [noise-seeds.md](noise-seeds.md) has 20. \
            In 3D the paper shows β on the tetrahedra of its mesh, so that version counts. It is the top row of [Figure 5](figure-5.md). \
            The paper does not say that geometric interpolation gives better images than linear in 2D, so that row is not counted. \
            It fails because linear interpolation beats r = 0.9 in [Figure 3](figure-3.md).
            """,
            new ImageClaims(bench)::measure),
        new Group(
            "Scope",
            "The disk with 32 electrodes and r = 0.8.",
            () ->
                Stream.concat(
                        new ScopeClaims(
                                bench, PaperExample.planar().phantom(), bench.laboratory().mesher())
                            .measure().stream(),
                        Stream.of(DefinitenessClaim.measure(bench)))
                    .toList()));
  }

  private static List<Long> counts(List<Claim> claims, Claim.Standing standing) {
    return Arrays.stream(Verdict.values())
        .map(
            verdict ->
                claims.stream()
                    .filter(claim -> claim.standing() == standing && claim.verdict() == verdict)
                    .count())
        .toList();
  }

  /** Empty if the value does not move, or only by rounding. */
  private static String onOtherMeshes(Claim claim, int row, Scatter scatter) {
    return scatter
        .range("claims.csv", row, "value")
        .map(
            range ->
                range
                    + DoubleStream.of(range.smallest(), range.largest())
                        .mapToObj(value -> claim.criterion().judge(value, claim.baseline()))
                        .filter(verdict -> verdict != claim.verdict())
                        .distinct()
                        .map(verdict -> "; also " + verdict)
                        .collect(Collectors.joining()))
        .orElse("");
  }

  private static Table table(
      List<Claim> claims, List<Map<String, String>> random, Function<Claim, String> remeshed) {
    boolean moves = claims.stream().map(remeshed).anyMatch(range -> !range.isEmpty());
    Map<String, String> onRandom = new HashMap<>();
    for (Map<String, String> row : random) {
      onRandom.put(
          row.get("claim"),
          "by the median: %s; one by one: reproduced for %s of %s"
              .formatted(row.get("verdict"), row.get("reproduced_for"), row.get("phantoms")));
    }
    boolean baselines = claims.stream().anyMatch(claim -> !Double.isNaN(claim.baseline()));
    boolean judgedAgain =
        claims.stream().anyMatch(claim -> onRandom.containsKey(claim.statement()));
    var table =
        new Table(
            Stream.of(
                    "place in the paper",
                    "claim",
                    "what the check computes",
                    "criterion",
                    "value",
                    baselines ? "baseline" : "",
                    "verdict",
                    moves ? "on other meshes" : "",
                    judgedAgain ? "on random phantoms" : "")
                .filter(name -> !name.isEmpty())
                .toList());
    for (Claim claim : claims) {
      table.add(
          claim.where(),
          claim.statement(),
          claim.check(),
          claim.criterion().marked(),
          claim.value(),
          baselines ? List.of(claim.baseline()) : List.of(),
          claim.verdict() + claim.standing().remark,
          moves ? List.of(remeshed.apply(claim)) : List.of(),
          judgedAgain ? List.of(onRandom.getOrDefault(claim.statement(), "–")) : List.of());
    }
    return table;
  }
}
