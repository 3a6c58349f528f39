package eit.lacuna.simulation;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Simplices;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A disk whose first electrode lies at another angle, or whose electrodes run clockwise.
 *
 * @param degrees the angle of electrode 1, counter-clockwise from the +x axis
 */
record TurnedDisk(Disk disk, double degrees, boolean clockwise) implements Tank {
  @Override
  public Mesh simulationMesh(Mesher mesher, Phantom phantom) {
    RoundTanks.requireInside(phantom, 2);
    return turned(
        disk.simulationMesh(
            mesher, new Phantom(phantom.inclusions().stream().map(this::turnedBack).toList())));
  }

  @Override
  public Mesh pixelMesh(Mesher mesher) {
    return turned(disk.pixelMesh(mesher));
  }

  private Inclusion turnedBack(Inclusion inclusion) {
    var shape = (Shape.Ellipse) inclusion.shape();
    Point centre = turn(shape.centre(), -degrees);
    return new Inclusion(
        new Shape.Ellipse(
            centre.x(),
            centre.y(),
            shape.a(),
            shape.b(),
            shape.angle() - Math.toRadians(degrees),
            shape.half()),
        inclusion.conductivity());
  }

  private Mesh turned(Mesh mesh) {
    int m = disk.electrodes();
    List<Simplices> numbered =
        IntStream.range(0, m)
            .mapToObj(l -> mesh.electrodes().get(clockwise ? (m - l) % m : l))
            .toList();
    return mesh.moved(node -> turn(node, degrees)).with(numbered, mesh.regions());
  }

  private static Point turn(Point point, double degrees) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    return new Point(cos * point.x() - sin * point.y(), sin * point.x() + cos * point.y(), 0);
  }
}
