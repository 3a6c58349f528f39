package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;

/** The list of the reports beyond the paper. */
public final class BeyondIndex extends BeyondPaper {
  public BeyondIndex() {
    super("beyond", Scope.LONG);
  }

  @Override
  public String page() {
    return "reports/beyond/README.md";
  }

  @Override
  public Report run(Workbench bench) {
    return new Report("Beyond the paper")
        .text(
            """
            These methods and studies are Lacuna's own, apart from the [reproduction](../README.md). \
            `make reproduce-all` writes them.

            | report | flag |
            |---|---|
            | [What is proven without the driven values](certified.md), and [of real tanks](certified-tanks.md), which needs files of its own | `lacuna certify` |
            | [Repairing real recordings](repair.md), which needs files of its own | `lacuna repair`, `--repair` |
            | [Bayesian interpolation](bayesian.md), and [on real tanks](hidden.md), which needs files of its own | `--method bayesian`, `--errors` |
            | [Direct methods on a completed matrix](direct.md), which needs files of its own | `--method dbar`, `factorization`, `enclosure`, `signed-monotonicity` |
            | [The Kuopio challenge](kuopio.md), which needs files of its own | `--method shapes`, `linearized`, `constrained` |
            | [Two-sided interpolation, and a tapered bound](two-sided.md) | `--method two-sided`, `--taper` |
            | [Other protocols](protocols.md) | `--skip`, `--drive-patterns` |
            | [Dead electrodes](dead-electrodes.md) | `--bad-electrodes` |
            | [Weighted frequency differences](frequency-difference.md) | `--weighted`, `--part` |
            | [Changes of both signs](indefinite.md) | `--method indefinite` |
            | [What the bound and the electrodes cost](bound-cost.md) | `--radius`, `--contact-impedance` |
            """);
  }
}
