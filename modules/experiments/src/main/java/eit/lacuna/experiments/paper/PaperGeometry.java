package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Completion;
import eit.lacuna.formats.Table;
import eit.lacuna.mesh.Point;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Shape;
import eit.lacuna.support.Resources;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The shapes and sizes that the paper shows only in pictures, as named numbers. */
record PaperGeometry(SortedMap<String, Double> values) {
  /** The height of the cylinder above its top ring, and below its lowest. */
  private static final double END_LENGTH = 0.4;

  /** What {@link Calibration} stored. */
  static PaperGeometry calibrated() {
    return parse(Resources.text(Completion.class, "geometry.properties"));
  }

  static PaperGeometry parse(String text) {
    var values = new TreeMap<String, Double>();
    text.lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split("=", 2))
        .forEach(pair -> values.put(pair[0].strip(), Double.parseDouble(pair[1])));
    return new PaperGeometry(values);
  }

  String format() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + Table.number(entry.getValue(), 6) + "\n")
        .collect(Collectors.joining());
  }

  PaperGeometry with(Map<String, Double> changes) {
    var changed = new TreeMap<>(values);
    changed.putAll(changes);
    return new PaperGeometry(changed);
  }

  double get(String name) {
    return Objects.requireNonNull(values.get(name), name + " is not in the geometry");
  }

  Phantom planarPhantom() {
    return Phantom.conductive(
        new Shape.Ellipse(
            get("2d.half-ellipse.x"),
            get("2d.half-ellipse.y"),
            get("2d.half-ellipse.a"),
            get("2d.half-ellipse.b"),
            0,
            true),
        disk("2d.left-disk"),
        disk("2d.right-disk"));
  }

  Phantom solidPhantom() {
    return Phantom.conductive(
        new Shape.Rod(
            centre("3d.rod"), get("3d.rod.radius"), get("3d.rod.length-share") * height()),
        new Shape.Ball(centre("3d.ball"), get("3d.ball.radius")));
  }

  Cylinder cylinder(int electrodes) {
    double spacing = get("3d.ring-spacing");
    return new Cylinder(
        electrodes / 3,
        height(),
        List.of(END_LENGTH, END_LENGTH + spacing, END_LENGTH + 2 * spacing),
        get("3d.electrode-width"),
        Cylinder.USUAL);
  }

  private double height() {
    return 2 * (END_LENGTH + get("3d.ring-spacing"));
  }

  private Shape disk(String name) {
    return Shape.Ellipse.disk(get(name + ".x"), get(name + ".y"), get(name + ".radius"));
  }

  private Point centre(String name) {
    return new Point(get(name + ".x"), get(name + ".y"), height() / 2 + get(name + ".lift"));
  }
}
