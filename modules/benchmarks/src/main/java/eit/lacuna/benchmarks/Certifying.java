package eit.lacuna.benchmarks;

import static eit.lacuna.benchmarks.Processes.lacuna;

import eit.lacuna.simulation.Disk;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Resources;
import eit.lacuna.support.ScratchFolder;
import java.nio.file.Path;

/** {@code lacuna certify} and its check, on three disks whose region is two fifths of the tank. */
final class Certifying {
  private Certifying() {}

  static void measure(Scorecard card) {
    Bench.announce("certificates");
    Path mesh = BenchMeshes.FOLDER.resolve("disk.geo");
    AtomicFile.writeText(
        mesh,
        "electrodes = 32; width = 0.03; size = 0.03; electrode_size = 0.03;\n"
            + Resources.text(Disk.class, "disk.geo"));
    double[] given = seconds("--mesh", mesh);
    card.atMost(
        "certify", "lacuna certify, m = 32, on 8,000 cells, whole process (s)", given[0], 5);
    card.atMost("certify-check", "… its check (s)", given[1], 2);
    double[] fine = seconds("--electrodes", 32);
    card.atMost("certify-fine", "The same on the default disk, of 37,000 cells (s)", fine[0], 5);
    card.atMost("certify-fine-check", "… its check (s)", fine[1], 2);
  }

  private static double[] seconds(String flag, Object model) {
    try (var scratch = ScratchFolder.create()) {
      Path data = scratch.path().resolve("V.csv");
      Path out = scratch.path().resolve("proof");
      String disks =
          "--inclusion=0.1,0.4,0.25=2 --inclusion=-0.4,-0.37,0.12=2 --inclusion=0.45,-0.33,0.12=2";
      lacuna(
          "simulate", flag, model, disks, "--difference --noise-of-difference=0.001 --out", data);
      String assumed = "--contrast=2,3 --noise=0.0015 --feature=0.1 --raster=256";
      return new double[] {
        Processes.medianSeconds(
            5, () -> lacuna("certify", data, flag, model, assumed, "--out", out)),
        Processes.medianSeconds(5, () -> lacuna("certify --check", out))
      };
    }
  }
}
