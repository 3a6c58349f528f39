package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;

/** Table 2: interpolation errors in the cylinder. */
public final class TableTwo extends NamedExperiment {
  public TableTwo() {
    super("table-2", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.solid();
    Report report =
        new Report("Table 2: interpolation errors in 3D")
            .text(
                "A cylinder with three rings of m/3 electrodes and a cylindrical bound of radius r. The"
                    + " aim is to come within a factor 1.5 of the paper. The paper's text puts the linear errors near 40 %.");
    return ErrorTable.describe(
        report,
        example,
        Errors.of(bench, example),
        "The paper's meshes are not published. [Coarse pixels](coarse-pixels.md) tests whether they can explain the misses, and [ring joins](ring-joins.md) whether the place of the inclusions explains the linear row.");
  }
}
