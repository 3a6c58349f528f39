package eit.lacuna.experiments.claims;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Errors;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.verification.Verdict;
import eit.lacuna.formats.Table;
import eit.lacuna.simulation.Phantom;
import java.util.List;
import java.util.stream.Stream;

/** The claims on errors, judged on phantoms that were fitted to nothing. */
public final class RandomClaims extends NamedExperiment {
  static final String ID = "random-claims";

  public RandomClaims() {
    super(ID, Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    var data =
        new Table(
            Stream.concat(Claim.COLUMNS.stream(), Stream.of("reproduced_for", "phantoms"))
                .toList());
    var shown = new Table("claim", "value", "baseline", "verdict", "reproduced for");
    for (PaperExample example : PaperExample.all()) {
      List<List<Claim>> draws =
          bench.map(
              "Claims on random phantoms",
              example.randomPhantoms(),
              phantom -> measure(bench, example, phantom));
      for (int i = 0; i < draws.get(0).size(); i++) {
        int index = i;
        List<Claim> all = draws.stream().map(claims -> claims.get(index)).toList();
        Spread values = Spread.of(all, Claim::value);
        Claim median =
            all.get(0).measuring(values.median()).against(Spread.of(all, Claim::baseline).median());
        long reproduced =
            all.stream().filter(claim -> claim.verdict() == Verdict.REPRODUCED).count();
        data.add(median.cells(), reproduced, all.size());
        String share = reproduced + " of " + all.size();
        shown.add(median.statement(), values, median.baseline(), median.remarkedVerdict(), share);
      }
    }
    return new Report("The claims over random phantoms")
        .say("random-claims/intro")
        .table(shown)
        .data(ID, data);
  }

  private static List<Claim> measure(Workbench bench, PaperExample example, Phantom phantom) {
    Errors errors = Errors.ofPhantom(bench, example, phantom);
    if (example.dimension() == 3) {
      return AccuracyClaims.inCylinder(errors);
    }
    var scope = new ScopeClaims(bench, phantom, bench.laboratory().mesher().withoutCache());
    return Stream.concat(AccuracyClaims.inDisk(errors).stream(), scope.claims().stream()).toList();
  }
}
