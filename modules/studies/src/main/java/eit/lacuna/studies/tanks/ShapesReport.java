package eit.lacuna.studies.tanks;

import static eit.lacuna.studies.tanks.PublicRecording.by;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.Panel;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.studies.BeyondPaper;
import eit.lacuna.studies.TankPictures;
import java.util.List;
import java.util.Locale;

/** The shapes method on the KIT4 tank. */
public final class ShapesReport extends BeyondPaper {
  public ShapesReport() {
    super("shapes", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {
    List<Panel> panels = bench.map("KIT4", PublicRecording.KIT4, name -> kit4Panel(bench, name));
    return new Report("The shapes method")
        .text(
            """
                *This is not in the paper.* [The shapes method](../../docs/methods.md#the-shapes-method) has the same defaults on every tank. This page shows it \
                on the KIT4 tank, [kuopio.md](kuopio.md) on another, and [wrong-model.md](wrong-model.md) on simulations. `lacuna reproduce --only shapes --data DIR` writes it.

                Targets of the open 2D EIT archive (Hauptmann, Kolehmainen, Mach, Savolainen, Seppänen and Siltanen, arXiv:1704.01178), with 16 \
                electrodes and `--coverage 0.4545`. The photographs were not at hand, so these are for the eye only. Series 1 to 5 have local \
                changes. Series 6 to 8 have large ones that reach the wall, which is not what the method assumes. \
                Each title has the target and its misfit, and (!) marks a warning.
                """)
        .figure("reports/figures/shapes-kit4.png", () -> TankPictures.shapesSheet(panels, 6));
  }

  private static Panel kit4Panel(Workbench bench, String name) {
    FrameImage image = PublicRecording.kit4(bench, name).image(by("shapes"));
    double misfit = 100 * image.findings().orElseThrow().misfit();
    String mark = image.warnings().isEmpty() ? "" : " (!)";
    return TankPictures.shapes(
        String.format(Locale.ROOT, "%s: %.0f %%%s", name, misfit, mark), image);
  }
}
