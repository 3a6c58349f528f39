package eit.lacuna.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The unit square as four triangles about its centre, with a point electrode at each corner. */
final class Square {
  static final String MSH =
      """
      $MeshFormat
      2.2 0 8
      $EndMeshFormat
      $PhysicalNames
      6
      0 1 "electrode-1"
      0 2 "electrode-2"
      0 3 "electrode-3"
      0 4 "electrode-4"
      2 1 "body"
      2 2 "left side"
      $EndPhysicalNames
      $Nodes
      6
      10 0 0 0
      20 1 0 0
      99 7 7 0
      30 1 1 0
      40 0 1 0
      5 0.5 0.5 0
      $EndNodes
      $Elements
      9
      1 15 2 1 1 10
      2 15 2 2 2 20
      3 15 2 3 3 30
      4 15 2 4 4 40
      5 2 2 1 1 10 20 5
      6 2 2 1 1 30 20 5
      7 2 2 1 1 30 40 5
      8 2 2 1 1 40 10 5
      9 2 2 2 1 40 10 5
      $EndElements
      """;

  static final String GEO =
      """
      DefineConstant[h = 0.25];
      Point(1) = {0, 0, 0, h}; Point(2) = {1, 0, 0, h}; Point(3) = {1, 1, 0, h}; Point(4) = {0, 1, 0, h};
      Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
      Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
      For k In {1:4}
        Physical Point(Sprintf("elec_0%g", k)) = {k};
      EndFor
      Physical Surface("body") = {1};""";

  private Square() {}

  static double area(Mesh mesh) {
    return mesh.volumes().sum();
  }

  /** Meshes {@link #GEO} with Gmsh's own options. */
  static Path export(Path folder, String options) throws IOException, InterruptedException {
    Path script = Files.writeString(folder.resolve("square.geo"), GEO + "\n");
    Path mesh = folder.resolve("square.msh");
    String gmsh = Objects.requireNonNullElse(System.getenv("GMSH"), "");
    List<String> command =
        new ArrayList<>(List.of(gmsh.isBlank() ? "gmsh" : gmsh, "-2", "-v", "0"));
    command.addAll(List.of(options.split(" ")));
    command.addAll(List.of(script.toString(), "-o", mesh.toString()));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    return mesh;
  }
}
