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
    Example example = Example.solid();
    Report report =
        new Report("Table 2: interpolation errors in 3D")
            .text(
                "A cylinder with three rings of m/3 electrodes and a cylindrical bound of radius r. The"
                    + " aim is a factor 1.5. The paper's text puts the linear errors near 40 %.");
    return ErrorTable.describe(
        report,
        example,
        Errors.of(bench, example),
        """
        At r = 0.7 our errors fall smoothly with m and the paper's do not: they drop by factors of 2.2, 1.2 \
        and 2.7 from column to column, and no geometry that we tried follows the stall at m = 72. At r = 0.9 \
        the error is set by how near B comes to the wall, since B takes every pixel that meets the cylinder; \
        [refinement](refinement.md) shows how far smaller pixels alone move that row. The paper's meshes are \
        not published, so neither cause can be confirmed. The linear error depends mostly on how near an \
        inclusion lies to the three pairs that join two rings.
        """);
  }
}
