package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnMeshTest {
  /** An off-centre plate of 300 × 200 mm with 20 point electrodes, in second-order elements. */
  private static final String PLATE =
      """
      For k In {0:19}
        s = 50 * k;
        x = s <= 300 ? s : s <= 500 ? 300 : s <= 800 ? 800 - s : 0;
        y = s <= 300 ? 0 : s <= 500 ? s - 300 : s <= 800 ? 200 : 1000 - s;
        Point(k + 1) = {1000 + x, y - 500, 7, 6};
        Physical Point(Sprintf("Electrode %g", k + 1)) = {k + 1};
      EndFor
      For k In {1:20}
        Line(k) = {k, k % 20 + 1};
      EndFor
      Curve Loop(1) = {1:20}; Plane Surface(1) = {1}; Physical Surface("a=b") = {1};
      Mesh.ElementOrder = 2;
      """;

  @TempDir Path folder;

  @Test
  void anyShapeInAnyUnit() throws IOException {
    var cli = new Cli(folder);
    Files.writeString(folder.resolve("plate.geo"), PLATE);
    cli.run("simulate --mesh @plate.geo --conductivity a=b=3 --out @empty.mat").succeeded();
    cli.run(
            "simulate --mesh @plate.geo --conductivity a=b=3 --inclusion 1090,-380,25=1 --out @hole.npy")
        .succeeded();
    Cli.Result result =
        cli.run("reconstruct @hole.npy --reference @empty.mat:U --mesh @plate.geo --out @image")
            .succeeded();
    assertThat(result.out()).contains("only their corners", "gain 0.33333", "B: margin 20");
    assertThat(Cli.peak(cli.summary("image"), 0).distanceTo(new Point(1090, -380, 0)))
        .isLessThan(25);
  }

  @Test
  void threeDimensions() {
    var cli = new Cli(folder);
    Path cylinder = Reference.projectRoot().resolve("meshes/cylinder.geo");
    cli.run("simulate --mesh % --out @empty.csv", cylinder).succeeded();
    cli.run("simulate --mesh % --inclusion 0.3,-0.3,0.8,0.25=2 --out @ball.csv", cylinder)
        .succeeded();
    cli.run("reconstruct @ball.csv --reference @empty.csv --mesh % --out @image", cylinder)
        .succeeded();
    Matrix summary = cli.summary("image");
    assertThat(cli.text("image/summary.csv")).startsWith("frame,peak_x,peak_y,peak_z,");
    assertThat(
            Cli.peak(summary, 0)
                .plus(new Point(0, 0, summary.get(0, 3)))
                .distanceTo(new Point(0.3, -0.3, 0.8)))
        .isLessThan(0.25);
  }
}
