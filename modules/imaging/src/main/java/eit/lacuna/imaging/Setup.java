package eit.lacuna.imaging;

import eit.lacuna.acquisition.Body;
import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.formats.ModelFile;
import eit.lacuna.formats.Outline;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.forward.ReferenceModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Tank;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.BaseName;
import eit.lacuna.support.Notices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A user's body before the change: the unit disk or a model file, its contacts, and σ₀.
 *
 * <p>Each option gives a new setup. What no option states is the file's own, or else small
 * electrodes, the shunt model and conductivity 1.
 */
public final class Setup implements Cloneable {
  /** What an {@link Analysis} may take from a recording's reference, where the body is the disk. */
  public enum Fit {
    /** The electrodes' size and the body's shape. */
    AS_NEEDED,
    /** The electrodes' size; the body stays round. */
    COVERAGE,
    /** Nothing but the gain. */
    NONE
  }

  /** The depth of a chest over its width. */
  private static final double CHEST_DEPTH = 0.72;

  private Object name;
  private final Optional<Supplier<ModelFile>> file;
  private Optional<Outline> outline = Optional.empty();
  private Optional<Body> shape = Optional.empty();
  private OptionalInt electrodes = OptionalInt.empty();
  private OptionalDouble coverage = OptionalDouble.empty();
  private Fit fit = Fit.AS_NEEDED;
  private Supplier<Mesher> mesher = Mesher::fromEnvironment;
  private Resolution resolution = Disk.USUAL;
  private boolean fine;
  private Optional<Orientation> orientation = Optional.empty();
  private boolean isChest;
  private Optional<ElectrodeModel> contacts = Optional.empty();
  private List<Map.Entry<Region, Double>> background = List.of();

  private Setup(Object name, Optional<Supplier<ModelFile>> file) {
    this.name = name;
    this.file = file;
  }

  /** The unit disk; a recording can tell the number of its electrodes. */
  public static Setup disk() {
    return new Setup("the unit disk", Optional.empty());
  }

  /**
   * The model in a file, which is read when it is first needed; see {@link ModelFile#load}. A table
   * is a traced outline, whose electrodes are evenly spaced unless it places them.
   */
  public static Setup of(Path file, Supplier<Mesher> scripts, Notices notes) {
    if (Outline.isIn(file)) {
      var traced = new Setup(file, Optional.empty());
      traced.outline = Optional.of(Outline.read(file, notes));
      traced.electrodes = traced.outline.get().electrodes();
      return traced;
    }
    return of(file, () -> ModelFile.load(file, scripts, notes));
  }

  /** A model from anywhere, with the name that messages give it. */
  public static Setup of(Object name, Supplier<ModelFile> model) {
    Map<Object, ModelFile> kept = new ConcurrentHashMap<>();
    return new Setup(name, Optional.of(() -> kept.computeIfAbsent(name, unused -> model.get())));
  }

  /** With so many electrodes; a file that has another number is bad input. */
  public Setup electrodes(int count) {
    return changed(copy -> copy.electrodes = OptionalInt.of(count));
  }

  /** With that share of the rim of the disk or the outline under electrodes. */
  public Setup covering(double share) {
    if (file.isPresent()) {
      throw new BadInputException(
          "‹coverage›",
          "it describes the unit disk or an outline, and " + name + " has its own electrodes",
          "Leave it out, or ‹mesh›.");
    }
    return changed(copy -> copy.coverage = OptionalDouble.of(share));
  }

  /**
   * With electrode 1 at an angle from +x, and the others in that direction. The disk is turned. A
   * 2D mesh or an outline stays as it is, and its electrodes are numbered anew from the one that
   * lies there. For an angle of NaN, electrode 1 stays where it is.
   */
  public Setup turned(double degrees, boolean inClockwiseOrder) {
    if (Double.isInfinite(degrees)) {
      throw new BadInputException(
          "first electrode at " + degrees, "it is no angle", "Give degrees.");
    }
    return changed(
        copy -> copy.orientation = Optional.of(new Orientation(degrees, inClockwiseOrder)));
  }

  /** With these contacts. */
  public Setup contacts(ElectrodeModel model) {
    return changed(copy -> copy.contacts = Optional.of(model));
  }

  /** With σ₀ in a region; where regions overlap, the later one holds. */
  public Setup background(Region region, double conductivity) {
    var parts = new ArrayList<>(background);
    parts.add(Map.entry(region, conductivity));
    return changed(copy -> copy.background = parts);
  }

  /** With only so much taken from a recording's reference. */
  public Setup fitting(Fit allowed) {
    return changed(copy -> copy.fit = allowed);
  }

  /** With the disk or the outline meshed there, and with those sizes. */
  public Setup meshed(Mesher source, Resolution sizes) {
    return changed(
        copy -> {
          copy.mesher = () -> source;
          copy.resolution = sizes;
        });
  }

  /** The model on the mesh whose cells are the pixels. */
  public ReferenceModel reference() {
    return fine
        ? fineReference()
        : on(disk -> disk.pixelMesh(mesher.get()), resolution.pixelSize());
  }

  /** The model for simulating: the same for a file, and a finer one for the disk or an outline. */
  public ReferenceModel fineReference() {
    return on(disk -> disk.simulationMesh(mesher.get(), Phantom.EMPTY), resolution.size());
  }

  /** What messages call it. */
  @Override
  public String toString() {
    return shape.isPresent() ? "the fitted body" : BaseName.of(name);
  }

  /** Tells a recording's reader what the user has said of the body. */
  public void describe(DeviceSettings settings) {
    describe(settings, m -> electrodes(m).solve());
  }

  /** The same, given the solved model for a number of electrodes. */
  void describe(DeviceSettings settings, IntFunction<ForwardModel> solved) {
    electrodes.ifPresent(settings::electrodes);
    coverage.ifPresent(settings::coverage);
    if (file.isPresent()) {
      settings.body(
          solved.apply(
              electrodes.orElseGet(() -> file().orElseThrow().mesh().electrodes().size())));
      file().flatMap(ModelFile::stimulation).ifPresent(settings::stimulation);
    } else if (outline.isPresent()) {
      settings.outline(m -> solved.apply(m).measurements());
    }
  }

  private Optional<ModelFile> file() {
    return file.map(Supplier::get);
  }

  /** Whether the user has left the body's outline to what a recording shows. */
  boolean leavesOutlineOpen() {
    return isDisk() && fit != Fit.NONE;
  }

  /** With the outline through the electrodes whose places a file gives. */
  Setup through(Path data, List<Point> places) {
    return changed(
        copy -> {
          copy.name = "the outline through the electrodes of " + BaseName.of(data);
          copy.outline = Optional.of(Outline.through(data, places));
          copy.electrodes = OptionalInt.of(electrodes.orElse(places.size()));
        });
  }

  /**
   * As the oval that stands for a chest, with a belt's usual orientation unless another is stated.
   */
  Setup asAChest(Notices notes) {
    Orientation belt = orientation.orElse(Orientation.BELT);
    double degrees = belt.degreesOr(Orientation.BELT.degrees());
    notes.add(
        ImageNotes.CHEST.of(
            CHEST_DEPTH, degrees, belt.clockwise() ? "clockwise" : "counter-clockwise"));
    return changed(
        copy -> {
          copy.name = "an oval chest";
          copy.outline = Optional.of(Outline.oval(CHEST_DEPTH, degrees, belt.clockwise()));
          copy.orientation = Optional.empty();
          copy.isChest = true;
        });
  }

  /** With the mesh for simulating as its pixels; empty if a file gives the one mesh. */
  Optional<Setup> refined() {
    return file.isPresent() || fine
        ? Optional.empty()
        : Optional.of(changed(copy -> copy.fine = true));
  }

  /** With the electrodes' size and the outline of a body, as far as the user has left them open. */
  Setup fittedTo(Body body) {
    boolean sized =
        body.showsCoverage()
            && fit != Fit.NONE
            && file.isEmpty()
            && !outline.filter(Outline::sizesItsElectrodes).isPresent();
    return changed(
        copy -> {
          copy.electrodes = OptionalInt.of(body.electrodes());
          if (sized) {
            // Meshes of a few sizes serve all recordings.
            copy.coverage = OptionalDouble.of(Math.max(1, Math.rint(20 * body.coverage())) / 20);
          }
          if (body.isShaped() && fit == Fit.AS_NEEDED && isPlainDisk()) {
            copy.shape = Optional.of(body);
          }
        });
  }

  OptionalDouble coverage() {
    return coverage;
  }

  boolean isShaped() {
    return shape.isPresent();
  }

  /**
   * U(σ₀) for fitting a gain, if the mesh of the pixels would give it too roughly. Current crowds
   * at the edges of a wide electrode, and that mesh does not resolve them.
   */
  Optional<MeasurementMatrix> exactVoltages(Body body) {
    if (!isPlainDisk()) {
      return coverage.isPresent() && !isChest
          ? Optional.of(fineReference().solve().measurements())
          : Optional.empty();
    }
    boolean isThatBody =
        shape.isPresent() || (body.isFlatAndRound() && (fit != Fit.NONE || !body.showsCoverage()));
    return Optional.of((isThatBody ? body : Body.disk(body.electrodes(), coverage)).measurements());
  }

  /** Whether it is the disk with conductivity 1 and perfect contacts, which needs no mesh. */
  private boolean isPlainDisk() {
    return isDisk() && background.isEmpty() && contacts.isEmpty();
  }

  ForwardModel solve() {
    return Model.naming(name, reference()::solve);
  }

  private ReferenceModel on(Function<Tank, Mesh> ofDisk, double size) {
    Mesh mesh = mesh(ofDisk, size);
    if (mesh.electrodes().size() != electrodes.orElse(mesh.electrodes().size())) {
      throw new BadInputException(
          name,
          "has " + mesh.electrodes().size() + " electrodes, not " + electrodes.getAsInt(),
          "Leave ‹electrodes› out.");
    }
    return Model.naming(name, () -> on(mesh));
  }

  private ReferenceModel on(Mesh mesh) {
    List<Double> own = file().map(ModelFile::conductivities).orElse(List.of());
    Conductivity sigma = Conductivity.of(mesh, cell -> own.isEmpty() ? 1 : own.get(cell));
    for (Map.Entry<Region, Double> part : background) {
      sigma = sigma.with(part.getKey(), part.getValue());
    }
    Optional<List<Double>> impedances =
        file().map(ModelFile::contactImpedances).filter(all -> !all.isEmpty());
    ElectrodeModel used =
        contacts.or(() -> impedances.map(ElectrodeModel::of)).orElse(ElectrodeModel.SHUNT);
    var body = new ReferenceModel(sigma, used);
    // The disk has been turned already.
    return orientation.isEmpty() || isDisk() ? body : orientation.get().renumbering(body);
  }

  private Mesh mesh(Function<Tank, Mesh> ofDisk, double size) {
    if (isDisk()) {
      Mesh round = ofDisk.apply(tank());
      return shape.isPresent() ? shape.get().bend(round) : round;
    }
    Mesh own =
        file.isPresent()
            ? file.get().get().mesh()
            : outline.orElseThrow().mesh(mesher.get(), electrodes, coverage, size);
    return isChest ? Orientation.asAChest(own) : own;
  }

  boolean isDisk() {
    return file.isEmpty() && outline.isEmpty();
  }

  private Tank tank() {
    int count =
        electrodes.orElseThrow(
            () ->
                new BadInputException(
                    "‹mesh›", "there is no model", "Give ‹mesh› FILE or ‹electrodes› M."));
    var disk = new Disk(count, Disk.with(count).width(), resolution);
    Orientation own = orientation.orElse(new Orientation(0, false));
    return (coverage.isEmpty() ? disk : disk.covering(coverage.getAsDouble()))
        .turned(own.degreesOr(0), own.clockwise());
  }

  private Setup changed(Consumer<Setup> change) {
    try {
      var copy = (Setup) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
