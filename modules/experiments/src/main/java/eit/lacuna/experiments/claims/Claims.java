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
    Report report = new Report("Which of the paper's claims hold").table(tally).say("claims/intro");
    for (int i = 0; i < count; i++) {
      report.text("## " + groups.get(i).title()).say(groups.get(i).introduction());
      report.table(table(measured.get(i), random));
    }
    return report
        .data(id(), data)
        .say("claims/criteria")
        .table(Criterion.table())
        .say("claims/misprints");
  }

  private static List<Group> groups(Workbench bench) {
    return List.of(
        new Group(
            "Identities, lemma and theorem",
            "claims/identities",
            () -> TheoryClaims.measure(bench.laboratory().mesher())),
        new Group("Costs", "claims/costs", CostClaims::measure),
        new Group("Interpolation errors", "claims/errors", () -> AccuracyClaims.measure(bench)),
        new Group("Images", "claims/images", new ImageClaims(bench)::measure),
        new Group("Scope", "claims/scope", () -> ScopeClaims.measure(bench)));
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
