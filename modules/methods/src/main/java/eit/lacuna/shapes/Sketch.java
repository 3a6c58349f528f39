package eit.lacuna.shapes;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.sensitivity.Sensitivity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A coarse copy of a plane model, on which a search is quick. */
final class Sketch {
  /** More electrodes resolve details that a sketch lacks. */
  private static final int MOST_ELECTRODES = 16;

  private Sketch() {}

  /** The scene itself where a sketch would not serve. */
  static Scene of(Scene empty) {
    Domain fine = empty.domain;
    return fine.dimension == 2 && fine.neighbours.length <= MOST_ELECTRODES
        ? new Scene(of(fine), empty.readings, List.of())
        : empty;
  }

  /** Keeps the cells that have an area once their nodes are merged. */
  static Domain of(Domain fine) {
    Mesh mesh = fine.mesh;
    Mesh merged = merged(fine);
    int[] cells =
        merged.cellsWhere(c -> merged.volume(c) > 1e-6 * mesh.volume(c)).stream().toArray();
    Map<Point, Integer> numbers = new LinkedHashMap<>();
    BiFunction<Simplices, IntStream, Simplices> renumbered =
        (all, some) ->
            new Simplices(
                all.corners(),
                some.mapToObj(i -> merged.corners(all, i))
                    .flatMap(List::stream)
                    .mapToInt(at -> numbers.computeIfAbsent(at, unused -> numbers.size()))
                    .toArray());
    Simplices kept = renumbered.apply(mesh.cells(), Arrays.stream(cells));
    var coarse =
        new Mesh(
            numbers.keySet().stream().flatMapToDouble(p -> DoubleStream.of(p.x(), p.y())).toArray(),
            kept,
            mesh.electrodes().stream()
                .map(own -> renumbered.apply(own, IntStream.range(0, own.count())))
                .toList(),
            Map.of());
    var background = Conductivity.of(coarse, cell -> fine.reference(cells[cell]));
    var model = ForwardModel.of(background, fine.emptySensitivity.reference().electrodes());
    return new Domain(Sensitivity.of(model), fine.isOpen);
  }

  /**
   * Moves the nodes in each square of a grid to their mean. The cells along the wall keep their
   * nodes, so the outline and the electrodes stay as they are.
   */
  private static Mesh merged(Domain fine) {
    Mesh mesh = fine.mesh;
    Set<Point> kept = new HashSet<>();
    fine.linings.stream()
        .flatMapToInt(CellSet::stream)
        .forEach(cell -> kept.addAll(mesh.corners(mesh.cells(), cell)));
    double side = Domain.SITE_SPACING * fine.unit;
    Map<Point, Point> means = new HashMap<>();
    for (List<Point> nodes :
        IntStream.range(0, mesh.nodeCount())
            .mapToObj(mesh::node)
            .filter(at -> !kept.contains(at))
            .collect(
                Collectors.groupingBy(
                    at -> List.of(Math.floor(at.x() / side), Math.floor(at.y() / side))))
            .values()) {
      Point mean = Point.mean(nodes);
      nodes.forEach(node -> means.put(node, mean));
    }
    return mesh.moved(at -> means.getOrDefault(at, at));
  }
}
