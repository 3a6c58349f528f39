package eit.lacuna.certified;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;

/** A random body that meets some assumptions, with its true matrix from the forward solver. */
record Scene(
    Sensitivity model,
    CellSet bound,
    Assumptions assumed,
    List<Point> centres,
    CellSet changed,
    MeasurementMatrix truth,
    Protocol protocol,
    long seed) {
  static Scene of(long seed) {
    var random = new Random(new SplittableRandom(seed).nextLong());
    int kind = random.nextInt(5);
    int m = kind < 3 ? 12 : 8 + random.nextInt(5);
    Mesh mesh = kind < 3 ? TestMeshes.disk(m, 16, 6) : TestMeshes.box(kind - 1, m, random);
    boolean uneven = random.nextBoolean();
    Conductivity before = Conductivity.of(mesh, cell -> uneven ? 2 + 2 * random.nextDouble() : 0.3);
    var contacts =
        kind >= 3 && random.nextBoolean() ? new ElectrodeModel(0.1) : ElectrodeModel.SHUNT;
    double rho = (kind < 3 ? 0.16 : kind == 3 ? 0.32 : 0.55) * (1 + random.nextDouble() / 3);
    double reach = kind < 3 ? 0.55 : 0.8;
    CellSet bound = Region.where(point -> point.norm() < reach).cells(mesh);

    double weak = 1.2 + 2 * random.nextDouble();
    double strong = weak * List.of(1.0, 1.5, 100.0).get(random.nextInt(3));
    int power = random.nextBoolean() ? 1 : -1;
    var assumed =
        new Assumptions(
            Math.pow(weak, power),
            Math.pow(strong, power),
            Math.pow(10, -2 - 3 * random.nextDouble()),
            rho);
    List<Point> centres = new ArrayList<>();
    for (int left = 1 + random.nextInt(2); left > 0; left--) {
      var way =
          new Point(
              random.nextGaussian(), random.nextGaussian(), kind == 4 ? random.nextGaussian() : 0);
      centres.add(way.times(Math.max(0, reach - rho - 0.05) * random.nextDouble() / way.norm()));
    }
    // The ends of the ranges are the hardest cases, and a cell that a ball cuts may be anything.
    int style = random.nextInt(3);
    DoubleBinaryOperator between =
        (low, high) -> low * Math.pow(high / low, style == 2 ? random.nextDouble() : style);
    Conductivity after =
        Conductivity.of(
            mesh,
            cell -> {
              List<Point> corners = mesh.corners(mesh.cells(), cell);
              long most =
                  centres.stream()
                      .mapToLong(
                          centre ->
                              corners.stream()
                                  .filter(corner -> corner.distanceTo(centre) <= rho)
                                  .count())
                      .max()
                      .orElseThrow();
              double s =
                  most == 0 || !bound.contains(cell)
                      ? 1
                      : between.applyAsDouble(most == corners.size() ? weak : 1, strong);
              return before.at(cell) * Math.pow(s, power);
            });
    ForwardModel solved = ForwardModel.of(before, contacts);
    MeasurementMatrix truth =
        ForwardModel.of(after, contacts).measurements().minus(solved.measurements());
    return new Scene(
        Sensitivity.of(solved),
        bound,
        assumed,
        centres,
        mesh.cellsWhere(cell -> after.at(cell) != before.at(cell)),
        truth,
        protocol(m, random),
        seed);
  }

  /**
   * One or two disks or ellipses in a background that drifts. The slenderness that is assumed is
   * just their own, or for every fourth scene any.
   */
  static Scene compact(long seed) {
    var random = new Random(new SplittableRandom(seed).nextLong());
    Mesh mesh = TestMeshes.disk(12, 16, 6);
    double minor = 0.17 + 0.05 * random.nextDouble();
    double major = minor * (random.nextBoolean() ? 1 : 1 + 0.4 * random.nextDouble());
    double angle = 2 * Math.PI * random.nextDouble();
    var along = new Point(Math.cos(angle), Math.sin(angle), 0);
    var across = new Point(-along.y(), along.x(), 0);
    List<Point> centres =
        random.nextInt(3) == 0
            ? List.of(across.times(0.33), across.times(-0.33))
            : List.of(new Point(0.2 * random.nextDouble(), 0.2 * random.nextDouble(), 0));
    // The body has every cell with a corner in an ellipse, so it holds all that a ball surely
    // fills.
    Predicate<Point> isInside =
        point ->
            centres.stream()
                .map(point::minus)
                .anyMatch(at -> Math.hypot(at.dot(along) / major, at.dot(across) / minor) < 1);
    CellSet changed =
        mesh.cellsWhere(cell -> mesh.corners(mesh.cells(), cell).stream().anyMatch(isInside));

    int power = random.nextBoolean() ? 1 : -1;
    double weak = Math.pow(List.of(1.5, 5.0, 1000.0).get(random.nextInt(3)), power);
    double strong = weak * Math.pow(random.nextBoolean() ? 1 : 2, power);
    double q = seed % 4 == 0 ? Double.POSITIVE_INFINITY : Slenderness.of(mesh, changed);
    double drift = 0.05 * random.nextDouble();
    var assumed = new Assumptions(weak, strong, 0.003, minor * minor / major, q, drift);
    double factor = 1 + drift * List.of(-1.0, 1.0, 0.3).get(random.nextInt(3));
    ForwardModel before = ForwardModel.of(Conductivity.uniform(mesh, 2), ElectrodeModel.SHUNT);
    Conductivity after =
        Conductivity.of(
            mesh,
            cell ->
                2 * factor * (!changed.contains(cell) ? 1 : random.nextBoolean() ? weak : strong));
    return new Scene(
        Sensitivity.of(before),
        Region.ball(0.7).cells(mesh),
        assumed,
        centres,
        changed,
        before.at(after).measurements().minus(before.measurements()),
        Protocol.adjacent(12),
        seed);
  }

  double volumeOf(IntPredicate cells) {
    return changed.stream().filter(cells).mapToDouble(model.mesh()::volume).sum();
  }

  private static Protocol protocol(int m, Random random) {
    List<ElectrodePattern> adjacent = ElectrodePattern.pairs(m, 0);
    return switch (random.nextInt(6)) {
      case 0 -> Protocol.skip(m, 0, 0);
      case 1 -> {
        int dead = random.nextInt(m);
        yield Protocol.adjacent(m).where(channel -> !channel.uses(dead));
      }
      case 2 -> Protocol.skip(m, 2, random.nextInt(3)).withoutDriven();
      case 3 -> Protocol.adjacent(m).where(channel -> random.nextInt(3) > 0);
      case 4 ->
          Protocol.of(
              m,
              ElectrodePattern.columnsOf(
                  Matrix.of(m, 5, (l, n) -> 1e-3 * Math.cos(2 * Math.PI * (n + 1) * l / m + n))),
              adjacent);
      default -> Protocol.adjacent(m);
    };
  }

  /** With all the noise that is allowed, in a direction. */
  Premises withNoise(double[] direction) {
    double[] values = protocol.valuesOf(truth);
    double size = assumed.noise() * MathArrays.safeNorm(values) / MathArrays.safeNorm(direction);
    return new Premises(
        model,
        bound,
        Observation.of(protocol, MathArrays.ebeAdd(values, MathArrays.scale(size, direction))),
        assumed);
  }

  Premises withRandomNoise() {
    return withNoise(
        DoubleStream.generate(new Random(seed)::nextGaussian).limit(protocol.size()).toArray());
  }

  @Override
  public String toString() {
    return "seed " + seed + ", " + assumed + ", " + protocol;
  }
}
