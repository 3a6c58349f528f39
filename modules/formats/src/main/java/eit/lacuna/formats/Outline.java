package eit.lacuna.formats;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.GeoScript;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Texts;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A flat body's outline, traced as a table of x and y. A third column may number the points that
 * lie under electrodes.
 */
public final class Outline {
  /** Small electrodes are one usual pixel wide, or a quarter of their spacing. */
  private static final double SMALL = 0.03;

  /** Over the element size: how far the mesh may stray from the outline, and its shortest edge. */
  private static final double STRAY = 0.02;

  private static final double SHORTEST = 0.3;
  private static final int MOST_POINTS = 20_000;

  private static final int OVAL_POINTS = 720;

  /** The points of a curve from one electrode to the next. */
  private static final int STEPS = 16;

  /**
   * A ring's height is below this share of its size, and its area above this one of its length².
   */
  private static final double FLAT = 0.04;

  private static final double ROUND = 0.025;

  private final Object file;

  private final ClosedCurve curve = new ClosedCurve();

  /** The distances along the curve to the points of each electrode. */
  private final SortedMap<Integer, List<Double>> marked = new TreeMap<>();

  private Outline(Object file) {
    this.file = file;
  }

  /** Whether a model file is such a table, by its name. */
  public static boolean isIn(Path file) {
    return file.toString().matches("(?is).*\\.(csv|tsv|txt|xlsx|npy)");
  }

  /** Reads the table; one that is no simple closed curve is bad input. */
  public static Outline read(Path file, Notices notes) {
    // A line such as 120,340 is a point here, and never one number.
    boolean pairs =
        Texts.head(file, 1 << 12).lines().anyMatch(line -> line.matches("\\s*-?\\d+,\\d+\\s*"));
    Optional<DecimalMark> mark = pairs ? Optional.of(DecimalMark.POINT) : Optional.empty();
    NumericArray table = new DataSource(file, "").read(mark, notes);
    int rows = table.shape().size() == 2 && !table.isComplex() ? table.shape().get(0) : 0;
    int width = table.size() / Math.max(1, rows);
    var outline = new Outline(file);
    if (rows < 3 || rows > MOST_POINTS || width < 2 || width > 3) {
      String remedy =
          "Give 3 to %s lines of x and y, in order round the body, and perhaps an electrode's number.";
      throw outline.fault("it is " + table + ", and no outline", remedy.formatted(MOST_POINTS));
    }
    for (int row = 0; row < rows; row++) {
      var point = new Point(table.real(row, 0), table.real(row, 1), 0);
      double number = width < 3 || Double.isNaN(table.real(row, 2)) ? 0 : table.real(row, 2);
      if (!(point.norm() < 1e100) || number < 0 || number != Math.rint(number)) {
        throw outline.fault(
            "point " + (row + 1) + " is not two numbers and an electrode's",
            "Give x and y, and in a third column a whole number, 0 or nothing.");
      }
      outline.add(point, (int) number);
    }
    outline.curve.close();
    outline.requireSimple();
    outline.requireNumbers();
    return outline;
  }

  /**
   * An ellipse with half-axes 1 and {@code depth}, from the point in a direction on, either way.
   */
  public static Outline oval(double depth, double degrees, boolean clockwise) {
    var outline = new Outline("the oval");
    double start =
        Math.atan2(Math.sin(Math.toRadians(degrees)) / depth, Math.cos(Math.toRadians(degrees)));
    for (int i = 0; i < OVAL_POINTS; i++) {
      double angle = start + (clockwise ? -2 : 2) * Math.PI * i / OVAL_POINTS;
      outline.add(new Point(StrictMath.cos(angle), depth * StrictMath.sin(angle), 0), 0);
    }
    outline.curve.close();
    return outline;
  }

  /** The smooth curve through electrodes that lie on one ring; any others are bad input. */
  public static Outline through(Object file, List<Point> electrodes) {
    var outline = new Outline(file);
    Point extent = Box.around(electrodes.stream()).extent();
    // A plane may be given as x and y, or as x and z.
    int flat = Collections.min(List.of(2, 1, 0), Comparator.comparingDouble(extent::along));
    List<Point> places =
        electrodes.stream()
            .map(at -> new Point(at.along(flat == 0 ? 1 : 0), at.along(flat == 2 ? 1 : 2), 0))
            .toList();
    int m = places.size();
    if (m >= 4 && extent.along(flat) <= FLAT * extent.norm() && Set.copyOf(places).size() == m) {
      Point middle = Box.around(places.stream()).centre();
      List<Integer> asListed = IntStream.range(0, m).boxed().toList();
      ToDoubleFunction<Integer> angle =
          e -> Math.atan2(places.get(e).y() - middle.y(), places.get(e).x() - middle.x());
      List<Integer> byAngle = asListed.stream().sorted(Comparator.comparingDouble(angle)).toList();
      for (List<Integer> order : List.of(asListed, byAngle)) {
        outline = new Outline(file);
        List<Point> ring = ClosedCurve.smoothed(order.stream().map(places::get).toList(), STEPS);
        for (int i = 0; i < ring.size(); i++) {
          outline.add(ring.get(i), i % STEPS == 0 ? order.get(i / STEPS) + 1 : 0);
        }
        outline.curve.close();
        if (outline.curve.crossing().isEmpty()
            && Math.abs(outline.curve.area()) > ROUND * Math.pow(outline.curve.length(), 2)) {
          return outline;
        }
      }
    }
    throw outline.fault(
        "its electrodes do not lie on one flat ring, so they give no outline",
        "Give the body with ‹mesh›.");
  }

  /** Whether the file gives some electrode a length, by marking several points of it. */
  public boolean sizesItsElectrodes() {
    return marked.values().stream().anyMatch(places -> places.size() > 1);
  }

  /** The number of electrodes, if the file places them. */
  public OptionalInt electrodes() {
    return marked.isEmpty() ? OptionalInt.empty() : OptionalInt.of(marked.size());
  }

  /**
   * Meshes it. Electrodes that the file does not place are evenly spaced, from its first point on.
   *
   * @param coverage the share of the rim under electrodes that are marked by one point or none
   * @param size of the elements, over the radius of a disk with the same area
   */
  public Mesh mesh(Mesher mesher, OptionalInt count, OptionalDouble coverage, double size) {
    if (marked.isEmpty() && count.isEmpty()) {
      throw fault(
          "it places no electrodes",
          "Give ‹electrodes› M to space them evenly, or number their points in a third column.");
    }
    int m = electrodes().orElseGet(count::getAsInt);
    if (m != count.orElse(m) || m < 4 || m > 512) {
      throw fault(
          "it has " + m + " electrodes",
          "Use 4 to 512, and leave ‹electrodes› out if the file places them.");
    }
    if (!(coverage.orElse(0.5) > 0 && coverage.orElse(0.5) <= 0.95)) {
      throw fault(
          "‹coverage› is out of range",
          "Give the share of the rim under electrodes, above 0 and at most 0.95.");
    }
    double radius = Math.sqrt(Math.abs(curve.area()) / Math.PI);
    double width =
        coverage.isPresent()
            ? coverage.getAsDouble() * curve.length() / m
            : Math.min(SMALL * radius, curve.length() / m / 4);
    // Each corner of the mesh, by its distance along the outline, with the electrode that begins
    // there or 0.
    NavigableMap<Double, Integer> corners = new TreeMap<>();
    for (int e = 1; e <= m; e++) {
      double[] span = span(marked.getOrDefault(e, List.of((e - 1) * curve.length() / m)), width);
      corners.put(curve.wrapped(span[0]), e);
      corners.put(curve.wrapped(span[1]), -e);
    }
    requireApart(corners, m);
    corners.replaceAll((place, number) -> Math.max(0, number));
    for (double place : curve.bends(STRAY * size * radius)) {
      Map.Entry<Double, Integer> before =
          Objects.requireNonNullElse(corners.floorEntry(place), corners.lastEntry());
      double after = Objects.requireNonNullElse(corners.ceilingKey(place), corners.firstKey());
      if (Math.min(curve.wrapped(place - before.getKey()), curve.wrapped(after - place))
          > SHORTEST * size * radius) {
        corners.put(place, before.getValue());
      }
    }
    double electrodeSize = Math.min(size * radius, size < SMALL ? width / 4 : width);
    String script = script(corners, size * radius, electrodeSize);
    return mesher.mesh(new GeoScript(file.toString(), script, new TreeMap<>()));
  }

  private void add(Point point, int electrode) {
    curve.add(point);
    if (electrode > 0) {
      marked.computeIfAbsent(electrode, unused -> new ArrayList<>()).add(curve.length());
    }
  }

  /** An electrode reaches from its first point to its last, the short way round. */
  private double[] span(List<Double> places, double width) {
    double first = places.get(0);
    DoubleSummaryStatistics offsets =
        places.stream()
            .mapToDouble(place -> Math.IEEEremainder(place - first, curve.length()))
            .summaryStatistics();
    double margin = offsets.getMax() - offsets.getMin() > 1e-9 * curve.length() ? 0 : width / 2;
    return new double[] {first + offsets.getMin() - margin, first + offsets.getMax() + margin};
  }

  /** It holds only numbers that were computed here, and no text of the file. */
  private String script(NavigableMap<Double, Integer> corners, double size, double electrodeSize) {
    var text = new StringBuilder();
    Map<Integer, List<Integer>> lines = new TreeMap<>();
    List<Map.Entry<Double, Integer>> all = List.copyOf(corners.entrySet());
    List<Integer> ends = new ArrayList<>();
    int count = all.size();
    for (int i = 0; i < count; i++) {
      Point point = curve.at(all.get(i).getKey());
      text.append("Point(" + (i + 1) + ") = {" + point.x() + ", " + point.y() + ", 0};\n");
      lines.computeIfAbsent(all.get(i).getValue(), unused -> new ArrayList<>()).add(i + 1);
      if (!all.get(i).getValue().equals(all.get((i + count - 1) % count).getValue())) {
        ends.add(i + 1);
      }
    }
    IntStream.rangeClosed(1, count)
        .forEach(i -> text.append("Line(" + i + ") = {" + i + ", " + (i % count + 1) + "};\n"));
    text.append("Curve Loop(1) = {1:" + count + "};\nPlane Surface(1) = {1};\n");
    text.append("Physical Surface(\"background\") = {1};\n");
    lines.remove(0);
    lines.forEach(
        (number, own) ->
            text.append("Physical Curve(\"electrode-" + number + "\") = " + braces(own) + ";\n"));
    return text
        + "Field[1] = Distance; Field[1].NodesList = "
        + braces(ends)
        + ";\n"
        + "Field[2] = MathEval; Field[2].F = \""
        + BigDecimal.valueOf(electrodeSize).toPlainString()
        + " + 0.25 * F1\";\nBackground Field = 2;\n"
        + "Mesh.CharacteristicLengthMax = "
        + size
        + ";\nMesh.CharacteristicLengthExtendFromBoundary = 0;\nMesh.Algorithm = 6;\n";
  }

  private static String braces(List<Integer> numbers) {
    return numbers.stream().map(String::valueOf).collect(Collectors.joining(", ", "{", "}"));
  }

  private void requireSimple() {
    Optional<Point> crossing = curve.crossing();
    if (crossing.isPresent()
        || !(Math.abs(curve.area()) > 1e-4 * curve.length() * curve.length())) {
      String problem =
          crossing.map(at -> "it crosses itself near " + at).orElse("it encloses no area");
      throw fault(problem, "List the points in order, once round the body.");
    }
  }

  /** If all marks are 1, each marks an electrode of its own. */
  private void requireNumbers() {
    if (marked.keySet().equals(Set.of(1))) {
      Objects.requireNonNull(marked.remove(1)).stream()
          .map(curve::wrapped)
          .distinct()
          .forEach(place -> marked.put(marked.size() + 1, List.of(place)));
    }
    if (!marked.isEmpty() && marked.lastKey() != marked.size()) {
      throw fault(
          "its electrodes are not numbered 1 to " + marked.size(),
          "Number them from 1, and leave none out.");
    }
  }

  private void requireApart(NavigableMap<Double, Integer> ends, int m) {
    List<Integer> order = List.copyOf(ends.values());
    IntPredicate isOpen = i -> order.get(i) > 0 && order.get((i + 1) % (2 * m)) != -order.get(i);
    if (order.size() != 2 * m || IntStream.range(0, 2 * m).anyMatch(isOpen)) {
      throw fault(
          "some of its electrodes overlap",
          "Place them further apart, or give a smaller ‹coverage›.");
    }
  }

  private BadInputException fault(String problem, String remedy) {
    return new BadInputException(file, problem, remedy);
  }
}
