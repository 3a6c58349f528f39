package eit.lacuna.sweeps;

import eit.lacuna.mesh.Point;
import eit.lacuna.simulation.Inclusion;
import eit.lacuna.simulation.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;

/** The {@code [[inclusion]]} tables of a case. */
final class Inclusions {
  final List<Inclusion> shapes = new ArrayList<>();
  final List<Map.Entry<String, Double>> regions = new ArrayList<>();

  /** At the second frequency: those of the regions, then those of the shapes. */
  final List<Complex> admittivities = new ArrayList<>();

  Inclusions(CaseValues values, boolean ownMesh) {
    for (int i = 1; values.hasAny(Schema.INCLUSION + "." + i + "."); i++) {
      String key = Schema.INCLUSION + "." + i + ".";
      values.text(key + "shape");
      String kind =
          values.choice(
              key + "shape", List.of("disk", "ellipse", "half-ellipse", "ball", "rod", "region"));
      double conductivity = values.number(key + "conductivity", 2);
      Complex admittivity =
          values.hasAny("frequency.")
              ? values.complex(key + "admittivity", conductivity)
              : Complex.ONE;
      if (!kind.equals("region")) {
        shapes.add(new Inclusion(shape(values, key, kind), conductivity));
        admittivities.add(admittivity);
      } else if (ownMesh) {
        admittivities.add(regions.size(), admittivity);
        regions.add(Map.entry(values.text(key + "name"), conductivity));
      } else {
        throw values.fault(
            key + "shape",
            "only your own mesh has regions",
            "Set domain.file, or use another shape.");
      }
    }
  }

  private static Shape shape(CaseValues values, String key, String kind) {
    double x = values.number(key + "x", 0);
    double y = values.number(key + "y", 0);
    return switch (kind) {
      case "disk" -> Shape.Ellipse.disk(x, y, values.number(key + "radius"));
      case "ball" ->
          new Shape.Ball(new Point(x, y, values.number(key + "z")), values.number(key + "radius"));
      case "rod" ->
          new Shape.Rod(
              new Point(x, y, values.number(key + "z")),
              values.number(key + "radius"),
              values.number(key + "length"));
      default ->
          new Shape.Ellipse(
              x,
              y,
              values.number(key + "a"),
              values.number(key + "b"),
              Math.toRadians(values.number(key + "angle", 0)),
              kind.startsWith("half"));
    };
  }
}
