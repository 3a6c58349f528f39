package eit.lacuna.simulation;

import eit.lacuna.mesh.Point;
import eit.lacuna.support.Resources;
import eit.lacuna.support.Wording;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The shapes and sizes that the paper shows only in pictures, as named numbers. */
public record PaperGeometry(SortedMap<String, Double> values) {
  /** The radii of the paper's bounds. */
  private static final List<Double> BOUNDS = List.of(0.7, 0.8, 0.9);

  /** What the calibration stored. */
  public static PaperGeometry calibrated() {
    return parse(Resources.text(Tank.class, "geometry.properties"));
  }

  public static PaperGeometry parse(String text) {
    var values = new TreeMap<String, Double>();
    text.lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split("=", 2))
        .forEach(pair -> values.put(pair[0].strip(), Double.parseDouble(pair[1])));
    return new PaperGeometry(values);
  }

  public String format() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + Wording.number(entry.getValue(), 6) + "\n")
        .collect(Collectors.joining());
  }

  public PaperGeometry with(Map<String, Double> changes) {
    var changed = new TreeMap<>(values);
    changed.putAll(changes);
    return new PaperGeometry(changed);
  }

  /** To the digits that the file keeps. */
  public PaperGeometry rounded() {
    var rounded = new TreeMap<>(values);
    rounded.replaceAll((name, value) -> rounded(value));
    return new PaperGeometry(rounded);
  }

  /** A value to those digits. */
  public static double rounded(double value) {
    return Math.rint(1e4 * value) / 1e4;
  }

  public double get(String name) {
    return Objects.requireNonNull(values.get(name), name + " is not in the geometry");
  }

  public Phantom planarPhantom() {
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

  public Phantom solidPhantom() {
    return Phantom.conductive(
        new Shape.Rod(
            centre("3d.rod"), get("3d.rod.radius"), get("3d.rod.length-share") * height()),
        new Shape.Ball(centre("3d.ball"), get("3d.ball.radius")));
  }

  public Cylinder cylinder(int electrodes) {
    double end = get("3d.end-length");
    return new Cylinder(
        electrodes / 3,
        height(),
        List.of(end, height() / 2, height() - end),
        get("3d.electrode-width"),
        Cylinder.USUAL,
        BOUNDS.stream().map(radius -> radius + overhang()).toList());
  }

  /** How far the pixels that meet a bound's cylinder reach beyond it. */
  public double overhang() {
    return get("3d.pixel-overhang");
  }

  private double height() {
    return 2 * (get("3d.end-length") + get("3d.ring-spacing"));
  }

  private Shape disk(String name) {
    return Shape.Ellipse.disk(get(name + ".x"), get(name + ".y"), get(name + ".radius"));
  }

  private Point centre(String name) {
    return new Point(get(name + ".x"), get(name + ".y"), height() / 2);
  }
}
