package eit.lacuna.sweeps;

import eit.lacuna.formats.ModelFile;
import eit.lacuna.formats.Outline;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.PaperGeometry;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Tank;
import eit.lacuna.support.Notices;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;

/** Reads the bodies and electrodes of a study's cases, and each of the user's meshes only once. */
final class Tanks {
  private static final List<String> SHAPES =
      List.of("disk", "cylinder", "paper-cylinder", "table-2", "mesh");

  private final Mesher mesher;
  private final Notices notes;
  private final Map<Path, ModelFile> models = new HashMap<>();
  private final Map<List<Object>, ModelFile> outlines = new HashMap<>();
  private final Map<Mesh, IntFunction<Phantom>> phantoms = new HashMap<>();

  Tanks(Mesher mesher, Notices notes) {
    this.mesher = mesher;
    this.notes = notes;
  }

  /** Only the user's own files are meshed, and only they have regions. */
  Tank of(CaseValues values, List<Map.Entry<String, Double>> regions) {
    boolean isImplied = values.has("domain.file") && !values.has("domain.shape");
    String shape = isImplied ? "mesh" : values.choice("domain.shape", SHAPES);
    if (shape.equals("mesh")) {
      return ownMesh(values, regions);
    } else if (!regions.isEmpty()) {
      throw values.fault(
          "inclusion.1.shape",
          "only your own mesh has regions",
          "Set domain.file, or use another shape.");
    }
    int count = (int) values.number("electrodes.count");
    return shape.equals("disk") ? disk(values, count) : cylinder(values, count, shape);
  }

  Phantom randomPhantom(Tank tank, int seed) {
    if (tank instanceof OwnMesh own) {
      return phantoms.computeIfAbsent(own.data().mesh(), RandomPhantoms::within).apply(seed);
    }
    return tank instanceof Cylinder cylinder
        ? RandomPhantoms.inCylinder(seed, cylinder.height())
        : RandomPhantoms.inDisk(seed);
  }

  private OwnMesh ownMesh(CaseValues values, List<Map.Entry<String, Double>> regions) {
    String name = values.text("domain.file");
    ModelFile data = load(values, name, "domain.size", Disk.USUAL.size());
    String coarse = values.text("domain.pixel_file", name);
    ModelFile pixels = load(values, coarse, "domain.pixel_size", Disk.USUAL.pixelSize());
    int count = data.mesh().electrodes().size();
    int dimension = data.mesh().dimension();
    if (pixels.mesh().electrodes().size() != count
        || pixels.mesh().dimension() != dimension
        || values.whole("electrodes.count", count) != count) {
      throw values.fault(
          "domain.file",
          "this " + dimension + "D mesh has " + count + " electrodes",
          "Make pixel_file and electrodes.count agree with it.");
    }
    OptionalDouble everywhere = values.optionalNumber("domain.conductivity");
    return new OwnMesh(data, pixels, everywhere, values.table(Schema.BACKGROUND), regions);
  }

  /** An outline is meshed anew for the pixels, so that they do not share the data's errors. */
  private ModelFile load(CaseValues values, String name, String sizeKey, double usualSize) {
    Path file = values.study.base.resolve(name);
    if (Outline.isIn(file)) {
      OptionalInt count =
          values.optionalNumber("electrodes.count").stream().mapToInt(n -> (int) n).findAny();
      OptionalDouble coverage = values.optionalNumber("electrodes.coverage");
      double size = values.number(sizeKey, usualSize);
      return outlines.computeIfAbsent(
          List.of(file, count, coverage, size),
          unused -> bare(Outline.read(file, notes).mesh(mesher, count, coverage, size)));
    }
    boolean isNew = !models.containsKey(file);
    ModelFile model =
        models.computeIfAbsent(file, unused -> ModelFile.load(file, () -> mesher, notes));
    boolean hasMore = !model.contactImpedances().isEmpty() || !model.conductivities().isEmpty();
    if (isNew && hasMore && !values.has("domain.use_model")) {
      notes.add(StudyNotes.MODEL_UNUSED.of().about(file));
    }
    return values.flag("domain.use_model") ? model : bare(model.mesh());
  }

  private static ModelFile bare(Mesh mesh) {
    return new ModelFile(mesh, List.of(), Optional.empty());
  }

  private static Tank disk(CaseValues values, int count) {
    values.oneOf("electrodes.width", "electrodes.coverage");
    double width = values.number("electrodes.width", Disk.with(count).width());
    var disk = new Disk(count, width, resolution(values, Disk.USUAL));
    if (values.has("electrodes.coverage")) {
      disk = disk.covering(values.number("electrodes.coverage"));
    }
    return disk.turned(values.number("electrodes.first", 0), values.flag("electrodes.clockwise"));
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
          case "paper-cylinder" -> TankAndPhantom.paperCylinder(count);
          default -> Cylinder.with(count / rings.size(), height, rings);
        };
    double width = values.number("electrodes.width", usual.width());
    Resolution sizes = resolution(values, usual.resolution());
    return new Cylinder(
        usual.perRing(), usual.height(), usual.rings(), width, sizes, usual.layers());
  }

  static Resolution resolution(CaseValues values, Resolution usual) {
    double size = values.number("domain.size", usual.size());
    double pixelSize = values.number("domain.pixel_size", usual.pixelSize());
    return new Resolution(size, usual.electrodeSize() * (size / usual.size()), pixelSize);
  }
}
