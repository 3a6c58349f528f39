package eit.lacuna.sweeps;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Inclusion;
import eit.lacuna.simulation.PaperGeometry;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Shape;
import eit.lacuna.simulation.Tank;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * What a case measures: its tank, electrodes and phantom.
 *
 * @param admittivities at the second frequency: those of the regions, then those of the shapes
 */
public record TankAndPhantom(
    Tank tank,
    int electrodes,
    ElectrodeModel contact,
    Phantom phantom,
    List<Complex> admittivities) {
  private static final List<String> KINDS =
      List.of("disk", "ellipse", "half-ellipse", "ball", "rod", "region");

  /**
   * Stored studies rely on this phantom and on {@code paper-cylinder}, so neither follows the fit.
   */
  public static final Phantom ROD_AND_BALL =
      Phantom.conductive(
          new Shape.Rod(new Point(-0.0997, 0.4608, 0.9 + 0.052), 0.2189, 0.6512 * 1.8),
          new Shape.Ball(new Point(0.0534, -0.3932, 0.9 + 0.0144), 0.1877));

  /**
   * Reads and checks the keys without meshing, except that {@code tanks} loads the user's own
   * files.
   */
  static TankAndPhantom of(CaseValues values, Tanks tanks) {
    if (Stream.of("phantom.", "inclusion.", "recording.").filter(values::hasAny).count() != 1) {
      throw values.fault(
          "phantom.preset",
          "a study needs either [phantom] or [[inclusion]], or else a [recording]",
          "Give exactly one of the three.");
    }
    List<Inclusion> shapes = new ArrayList<>();
    List<Map.Entry<String, Double>> regions = new ArrayList<>();
    List<Complex> admittivities = new ArrayList<>();
    for (int i = 1; values.hasAny(Schema.INCLUSION + "." + i + "."); i++) {
      String key = Schema.INCLUSION + "." + i + ".";
      double sigma = values.number(key + "conductivity", 2);
      Complex admittivity =
          values.hasAny("frequency.") ? values.complex(key + "admittivity", sigma) : Complex.ONE;
      if (values.text(key + "shape").equals("region")) {
        admittivities.add(regions.size(), admittivity);
        regions.add(Map.entry(values.text(key + "name"), sigma));
      } else {
        admittivities.add(admittivity);
        shapes.add(new Inclusion(shape(values, key), sigma));
      }
    }
    Tank tank = tanks.of(values, regions);
    if (values.hasAny("phantom.")) {
      double sigma = values.number("phantom.conductivity", 2);
      for (Inclusion drawn : preset(values, tank, tanks).inclusions()) {
        admittivities.add(new Complex(sigma));
        shapes.add(new Inclusion(drawn.shape(), sigma));
      }
    }
    var contact = new ElectrodeModel(values.number("electrodes.contact_impedance", 0));
    int count = values.whole("electrodes.count", 0);
    if (tank instanceof OwnMesh own) {
      Mesh mesh = own.data().mesh();
      if ((values.hasAny("phantom.") && !values.text("phantom.preset", "").equals("random"))
          || shapes.stream().anyMatch(each -> each.shape().dimension() != mesh.dimension())) {
        throw values.fault(
            "domain.file",
            "the phantom does not suit this " + mesh.dimension() + "D mesh",
            "Give [[inclusion]] tables of that dimension, or the preset \"random\".");
      }
      count = mesh.electrodes().size();
      if (!values.has("electrodes.contact_impedance")
          && !own.data().contactImpedances().isEmpty()) {
        contact = ElectrodeModel.of(own.data().contactImpedances());
      }
    }
    return new TankAndPhantom(tank, count, contact, new Phantom(shapes), admittivities);
  }

  public static Cylinder paperCylinder(int electrodes) {
    return new Cylinder(electrodes / 3, 1.8, List.of(0.4, 0.9, 1.4), 0.1, Cylinder.USUAL);
  }

  /** Where the conductivity changes; {@code isReal} says whether it does so by a real number. */
  CaseData.Picture picture(boolean isReal) {
    Region region = tank instanceof OwnMesh ? this::changed : Region.where(phantom::contains);
    return new CaseData.Picture(
        phantom::contains,
        region,
        pixels -> isReal ? Optional.of(changeOn(pixels)) : Optional.empty());
  }

  private CellSet changed(Mesh pixels) {
    IntToDoubleFunction change = changeOn(pixels);
    return pixels.cellsWhere(cell -> change.applyAsDouble(cell) != 0);
  }

  /** σ / σ₀ − 1 on a pixel. */
  private IntToDoubleFunction changeOn(Mesh pixels) {
    if (tank instanceof OwnMesh) {
      Conductivity conductivity = tank.conductivity(pixels, phantom);
      Conductivity background = tank.background(pixels);
      return cell -> conductivity.at(cell) / background.at(cell) - 1;
    }
    return cell -> phantom.conductivityAt(pixels.centroid(cell)) - 1;
  }

  private static Phantom preset(CaseValues values, Tank tank, Tanks tanks) {
    if (values.choice("phantom.preset", List.of("paper", "random")).equals("random")) {
      return tanks.randomPhantom(tank, values.whole("phantom.seed", 1));
    }
    return switch (values.text("domain.shape", "disk")) {
      case "disk" -> PaperGeometry.calibrated().planarPhantom();
      case "table-2" -> PaperGeometry.calibrated().solidPhantom();
      default -> ROD_AND_BALL;
    };
  }

  private static Shape shape(CaseValues values, String key) {
    String kind = values.choice(key + "shape", KINDS);
    double x = values.number(key + "x", 0);
    double y = values.number(key + "y", 0);
    if (kind.endsWith("ellipse")) {
      double angle = Math.toRadians(values.number(key + "angle", 0));
      return new Shape.Ellipse(
          x, y, values.number(key + "a"), values.number(key + "b"), angle, kind.startsWith("half"));
    }
    double radius = values.number(key + "radius");
    if (kind.equals("disk")) {
      return Shape.Ellipse.disk(x, y, radius);
    }
    var centre = new Point(x, y, values.number(key + "z"));
    return kind.equals("ball")
        ? new Shape.Ball(centre, radius)
        : new Shape.Rod(centre, radius, values.number(key + "length"));
  }
}
