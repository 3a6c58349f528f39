package eit.lacuna.experiments.claims;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.verification.ClaimRows;
import eit.lacuna.experiments.verification.Criterion;
import eit.lacuna.experiments.verification.Row;
import eit.lacuna.experiments.verification.Scatter;
import eit.lacuna.experiments.verification.Verdict;
import eit.lacuna.formats.Table;
import eit.lacuna.support.Resources;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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
    // The last group is the slowest. It starts first, or else a core would idle at the end.
    int count = groups.size();
    var measured =
        new ArrayList<>(
            bench.mapRange("Claims", 1, count, i -> groups.get(count - i).measure().get()));
    Collections.reverse(measured);
    List<Row> remeshing = bench.stored("remeshing");
    var data =
        new Table(Stream.concat(Claim.COLUMNS.stream(), Stream.of("smallest", "largest")).toList());
    UnaryOperator<Claim> entered =
        alone -> {
          Optional<Scatter> scatter =
              Scatter.find(remeshing, "claims.csv", data.size() + 2, "value");
          Claim claim = scatter.filter(Scatter::moves).map(alone::ranging).orElse(alone);
          data.add(claim.cells(), claim.remeshed());
          return claim;
        };
    measured.replaceAll(group -> group.stream().map(entered).toList());
    List<Row> random = bench.stored(RandomClaims.ID);
    var tally =
        new Table("claims on", "reproduced", "reproduced in trend", "undecided", "not reproduced");
    List<Claim> all = measured.stream().flatMap(List::stream).toList();
    for (int i = 0; i < count; i++) {
      String subject = groups.get(i).title().toLowerCase(Locale.ROOT);
      tally.add(subject, counts(measured.get(i), Claim.Standing.STATED));
    }
    tally.add("all of these", counts(all, Claim.Standing.STATED));
    var again = Stream.of(Verdict.values()).map(each -> ClaimRows.counted(random, each).size());
    tally.add("errors and scope, judged again on random phantoms", again.toList());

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
                The column *on other meshes* gives the range of the value over [12 more](remeshing.md). If that range crosses a threshold, the claim is undecided too.
                """);
    for (int i = 0; i < count; i++) {
      report.text("## " + groups.get(i).title() + "\n\n" + groups.get(i).introduction());
      report.table(table(measured.get(i), random));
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
            () -> TheoryClaims.measure(bench.laboratory().mesher())),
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
            () -> AccuracyClaims.measure(bench)),
        new Group(
            "Images",
            """
            Images are the pixels above 25 % of their maximum, for one noise seed; [noise-seeds.md](noise-seeds.md) has 20. \
            In 3D the paper shows β on the tetrahedra of its mesh, so that version counts. It is [Figure 5](figure-5.md). \
            The paper does not say that geometric interpolation gives better images than linear in 2D, so that row is not counted. \
            Its value is under 1 because linear interpolation beats r = 0.9 in [Figure 3](figure-3.md).
            """,
            new ImageClaims(bench)::measure),
        new Group(
            "Scope", "The disk with 32 electrodes and r = 0.8.", () -> ScopeClaims.measure(bench)));
  }

  /** How many claims of a standing have each verdict. */
  private static List<Integer> counts(List<Claim> claims, Claim.Standing standing) {
    List<Verdict> verdicts =
        claims.stream().filter(claim -> claim.standing() == standing).map(Claim::verdict).toList();
    return Stream.of(Verdict.values()).map(each -> Collections.frequency(verdicts, each)).toList();
  }

  /** Empty if the value does not move, or only by rounding. */
  private static String onOtherMeshes(Claim claim) {
    Stream<Double> ends = claim.remeshed().stream().filter(end -> !end.isNaN());
    return ends.map(end -> Table.number(end, 3)).collect(Collectors.joining(" to "));
  }

  private static String onRandomPhantoms(Claim claim, List<Row> random) {
    for (Row row : random) {
      if (row.text("claim").equals(claim.statement())) {
        return "by the median: %s; one by one: reproduced for %s of %s"
            .formatted(row.text("verdict"), row.text("reproduced_for"), row.text("phantoms"));
      }
    }
    return "–";
  }

  /** A column in which none of the claims has anything is left out. */
  private static Table table(List<Claim> claims, List<Row> random) {
    Map<String, Function<Claim, Object>> columns = new LinkedHashMap<>();
    columns.put("place in the paper", Claim::where);
    columns.put("claim", Claim::statement);
    columns.put("what the check computes", Claim::check);
    columns.put("criterion", claim -> claim.criterion().marked());
    columns.put("value", Claim::value);
    columns.put("baseline", Claim::baseline);
    columns.put("verdict", Claim::remarkedVerdict);
    columns.put("on other meshes", Claims::onOtherMeshes);
    columns.put("on random phantoms", claim -> onRandomPhantoms(claim, random));
    Set<Object> nothing = Set.of("", "–", Double.NaN);
    columns.values().removeIf(column -> claims.stream().map(column).allMatch(nothing::contains));
    var table = new Table(List.copyOf(columns.keySet()));
    for (Claim claim : claims) {
      table.add(columns.values().stream().map(column -> column.apply(claim)).toList());
    }
    return table;
  }
}
