package eit.lacuna.experiments.claims;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.support.Resources;
import java.util.List;
import java.util.function.Supplier;

/** A row for every checkable statement of the paper, with a computed verdict. */
public final class Claims extends NamedExperiment {
  private record Group(String title, String introduction, Supplier<List<Claim>> measure) {}

  public Claims() {
    super("claims", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    List<Group> groups =
        List.of(
            new Group(
                "Identities, lemma and theorem",
                "Each is the worse of a disk with 9 electrodes and a cylinder with 8, at random conductivities and bounds. The test suite draws many more.",
                new TheoryClaims(bench.laboratory().mesher())::measure),
            new Group(
                "Costs",
                "These are the timings that `make bench` stored ([method](../docs/performance.md)); `make verify` does not repeat them.",
                CostClaims::measure),
            new Group(
                "Interpolation errors",
                "The geometry is fitted on other columns than those marked held out.",
                new AccuracyClaims(bench)::measure),
            new Group(
                "Images",
                "Images are the pixels above 25 % of their maximum, for one noise seed; [noise-seeds.md](noise-seeds.md) has 20.",
                new ImageClaims(bench)::measure),
            new Group(
                "Scope",
                "The disk with 32 electrodes, the fitted phantom and r = 0.8.",
                new ScopeClaims(bench)::measure));
    List<List<Claim>> measured = bench.map("Claims", groups, group -> group.measure().get());

    Report report =
        new Report("Which of the paper's claims hold")
            .text(
                "## Criteria\n\nThese are our reading of the paper's words. A value in neither range is not reproduced.")
            .table(Criterion.table());
    var data = new Table("where", "claim", "value", "verdict");
    for (int i = 0; i < groups.size(); i++) {
      var table = new Table("where", "claim", "check", "criterion", "value", "verdict");
      for (Claim claim : measured.get(i)) {
        table.add(
            claim.where(),
            claim.statement(),
            claim.check(),
            claim.criterion(),
            claim.value(),
            claim.verdict());
        data.add(claim.where(), claim.statement(), claim.value(), claim.verdict());
      }
      report
          .text("## " + groups.get(i).title() + "\n\n" + groups.get(i).introduction())
          .table(table);
    }
    return report.data(id(), data).text(Resources.text(Claims.class, "misprints.md"));
  }
}
