package eit.lacuna.sweeps;

import eit.lacuna.formats.ModelFile;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.imaging.Setup;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Inclusion;
import eit.lacuna.simulation.PaperGeometry;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Shape;
import eit.lacuna.simulation.Tank;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** What a case measures: its tank, electrodes and phantom. */
public record TankAndPhantom(
    Tank tank,
    int electrodes,
    ElectrodeModel contact,
    Phantom phantom,
    List<Complex> admittivities) {
  /**
   * Stored studies rely on this phantom and on {@code paper-cylinder}, so neither follows the fit.
   */
  public static final Phantom ROD_AND_BALL =
      Phantom.conductive(
          new Shape.Rod(new Point(-0.0997, 0.4608, 0.9 + 0.052), 0.2189, 0.6512 * 1.8),
          new Shape.Ball(new Point(0.0534, -0.3932, 0.9 + 0.0144), 0.1877));

  /**
   * Reads and checks the keys without meshing, except that {@code meshes} loads the user's own
   * files.
   */
  static TankAndPhantom of(CaseValues values, MeshFiles meshes) {
    List<String> shapes = List.of("disk", "cylinder", "paper-cylinder", "table-2", "mesh");
    String shape =
        values.has("domain.shape") || !values.has("domain.file")
            ? values.choice("domain.shape", shapes)
            : "mesh";
    var inclusions = new Inclusions(values, shape.equals("mesh"));
    var contact = new ElectrodeModel(values.number("electrodes.contact_impedance", 0));
    if (Stream.of("phantom.", "inclusion.", "recording.").filter(values::hasAny).count() != 1) {
      throw values.fault(
          "phantom.preset",
          "a study needs either [phantom] or [[inclusion]], or else a [recording]",
          "Give exactly one of the three.");
    }
    Tank tank;
    int count;
    if (shape.equals("mesh")) {
      OwnMesh own = ownMesh(values, meshes, inclusions);
      tank = own;
      count = own.data().mesh().electrodes().size();
      if (!values.has("electrodes.contact_impedance")
          && !own.data().contactImpedances().isEmpty()) {
        contact = ElectrodeModel.of(own.data().contactImpedances());
      }
    } else {
      count = (int) values.number("electrodes.count");
      tank = shape.equals("disk") ? disk(values, count) : cylinder(values, count, shape);
    }
    if (!values.hasAny("phantom.")) {
      return new TankAndPhantom(
          tank, count, contact, new Phantom(inclusions.shapes), inclusions.admittivities);
    }
    double conductivity = values.number("phantom.conductivity", 2);
    List<Inclusion> drawn =
        preset(values, tank, shape, meshes).inclusions().stream()
            .map(each -> new Inclusion(each.shape(), conductivity))
            .toList();
    return new TankAndPhantom(
        tank,
        count,
        contact,
        new Phantom(drawn),
        Collections.nCopies(drawn.size(), new Complex(conductivity)));
  }

  /** What a model file adds to its mesh, for a fingerprint. */
  String model() {
    return tank instanceof OwnMesh own
        ? "%s %s %s"
            .formatted(
                contact,
                own.data().conductivities().hashCode(),
                own.pixels().conductivities().hashCode())
        : "";
  }

  /** The pixels on which the conductivity changes. */
  CellSet truthOn(Mesh pixels) {
    if (tank instanceof OwnMesh) {
      IntToDoubleFunction change = changeOn(pixels);
      return pixels.cellsWhere(cell -> change.applyAsDouble(cell) != 0);
    }
    return Region.where(phantom::contains).cells(pixels);
  }

  /** σ / σ₀ − 1 on a pixel. */
  IntToDoubleFunction changeOn(Mesh pixels) {
    if (tank instanceof OwnMesh) {
      Conductivity conductivity = tank.conductivity(pixels, phantom);
      Conductivity background = tank.background(pixels);
      return cell -> conductivity.at(cell) / background.at(cell) - 1;
    }
    return cell -> phantom.conductivityAt(pixels.centroid(cell)) - 1;
  }

  private static Phantom preset(CaseValues values, Tank tank, String shape, MeshFiles meshes) {
    if (values.choice("phantom.preset", List.of("paper", "random")).equals("paper")) {
      return switch (shape) {
        case "disk" -> PaperGeometry.calibrated().planarPhantom();
        case "table-2" -> PaperGeometry.calibrated().solidPhantom();
        default -> ROD_AND_BALL;
      };
    }
    int seed = values.whole("phantom.seed", 1);
    if (tank instanceof OwnMesh own) {
      return meshes.phantomsIn(own.data().mesh()).apply(seed);
    }
    return tank instanceof Cylinder cylinder
        ? RandomPhantoms.inCylinder(seed, cylinder.height())
        : RandomPhantoms.inDisk(seed);
  }

  private static OwnMesh ownMesh(CaseValues values, MeshFiles meshes, Inclusions inclusions) {
    String name = values.text("domain.file");
    ModelFile data = meshes.load(values, name, false);
    ModelFile coarse = meshes.load(values, values.text("domain.pixel_file", name), true);
    Mesh mesh = data.mesh();
    Mesh pixels = coarse.mesh();
    int count = mesh.electrodes().size();
    if ((values.hasAny("phantom.") && !values.text("phantom.preset", "").equals("random"))
        || inclusions.shapes.stream().anyMatch(i -> i.shape().dimension() != mesh.dimension())) {
      throw values.fault(
          "domain.file",
          "the phantom does not suit this " + mesh.dimension() + "D mesh",
          "Give [[inclusion]] tables of that dimension, or the preset \"random\".");
    }
    if (pixels.electrodes().size() != count
        || pixels.dimension() != mesh.dimension()
        || values.whole("electrodes.count", count) != count) {
      throw values.fault(
          "domain.file",
          "this " + mesh.dimension() + "D mesh has " + count + " electrodes",
          "Make pixel_file and electrodes.count agree with it.");
    }
    return new OwnMesh(
        data,
        coarse,
        values.optionalNumber("domain.conductivity"),
        values.table(Schema.BACKGROUND),
        inclusions.regions);
  }

  /** The tank as the body of a recording. What the study fixes is not taken from the reference. */
  Setup setup(CaseValues values, Mesher mesher, Setup.Fit fit) {
    boolean covered = values.has("electrodes.coverage");
    Setup body;
    if (!values.has("domain.file")
        && values.text("domain.shape", "disk").equals("disk")
        && !values.has("electrodes.width")
        && (!covered || fit == Setup.Fit.AS_NEEDED)) {
      Setup disk =
          Setup.disk().electrodes(electrodes).meshed(mesher, resolution(values, Disk.USUAL));
      if (values.has("electrodes.first") || values.has("electrodes.clockwise")) {
        disk =
            disk.turned(
                values.number("electrodes.first", Double.NaN), values.flag("electrodes.clockwise"));
      }
      body = covered ? disk.covering(values.number("electrodes.coverage")) : disk;
    } else {
      body = Setup.of("the pixel mesh", () -> pixelModel(mesher));
    }
    return (contact.equals(ElectrodeModel.SHUNT) ? body : body.contacts(contact)).fitting(fit);
  }

  private ModelFile pixelModel(Mesher mesher) {
    Mesh mesh = tank.pixelMesh(mesher);
    return new ModelFile(
        mesh,
        List.of(),
        tank instanceof OwnMesh own ? own.pixels().stimulation() : Optional.empty(),
        IntStream.range(0, mesh.cellCount()).mapToObj(tank.background(mesh)::at).toList());
  }

  private static Tank disk(CaseValues values, int count) {
    values.oneOf("electrodes.width", "electrodes.coverage");
    var disk =
        new Disk(
            count,
            values.number("electrodes.width", Disk.with(count).width()),
            resolution(values, Disk.USUAL));
    return (values.has("electrodes.coverage")
            ? disk.covering(values.number("electrodes.coverage"))
            : disk)
        .turned(values.number("electrodes.first", 0), values.flag("electrodes.clockwise"));
  }

  private static Cylinder cylinder(CaseValues values, int count, String shape) {
    boolean papers = !shape.equals("cylinder");
    double height = papers ? Double.NaN : values.number("domain.height", 2);
    List<Double> rings =
        papers
            ? List.of(0.0, 0.0, 0.0)
            : values.numbers("domain.rings", List.of(height / 4, height / 2, 3 * height / 4));
    if (rings.isEmpty() || count % rings.size() != 0) {
      throw values.fault(
          "electrodes.count",
          count + " electrodes do not fill " + rings.size() + " rings evenly",
          "Give the total over all rings.");
    }
    Cylinder usual =
        switch (shape) {
          case "table-2" -> PaperGeometry.calibrated().cylinder(count);
          case "paper-cylinder" -> paperCylinder(count);
          default -> Cylinder.with(count / rings.size(), height, rings);
        };
    return new Cylinder(
        usual.perRing(),
        usual.height(),
        usual.rings(),
        values.number("electrodes.width", usual.width()),
        resolution(values, usual.resolution()),
        usual.layers());
  }

  public static Cylinder paperCylinder(int electrodes) {
    return new Cylinder(electrodes / 3, 1.8, List.of(0.4, 0.9, 1.4), 0.1, Cylinder.USUAL);
  }

  private static Resolution resolution(CaseValues values, Resolution usual) {
    double size = values.number("domain.size", usual.size());
    return new Resolution(
        size,
        usual.electrodeSize() * (size / usual.size()),
        values.number("domain.pixel_size", usual.pixelSize()));
  }
}
