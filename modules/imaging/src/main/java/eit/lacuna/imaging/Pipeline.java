package eit.lacuna.imaging;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.MonotonicityMethod;
import eit.lacuna.reconstruction.ProtocolReconstructor;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * From observations to whole matrices and images: the one path that the paper's experiments,
 * studies and commands take.
 *
 * <p>A pipeline is immutable and safe to use from many threads. Each option gives a new one that
 * shares the model. Work that depends on a protocol is done when that protocol is first seen. By
 * default it interpolates geometrically within {@link Bound#usualFor the usual bound}, and shows
 * the monotonicity test's β × volume there.
 */
public final class Pipeline {
  private static final class Options {
    Optional<Bound> bound = Optional.empty();
    boolean tapered;
    boolean systematicErrors;
    Optional<InterpolationMethod> interpolation =
        Optional.of(new GeometricInterpolation.Provider());
    ReconstructionMethod method = new MonotonicityMethod();
    Optional<Region> imaged = Optional.empty();
    OptionalDouble noiseLevel = OptionalDouble.empty();
    Progress progress = Progress.NONE;
  }

  private final Model model;
  private final Options options;
  private final Optional<GapFiller> filler;
  private final PreparedByProtocol<ProtocolReconstructor> reconstructors;

  private final PreparedByProtocol<List<Note>> blindness =
      new PreparedByProtocol<>(Pipeline::blindnessOf);

  private Pipeline(Model model, Options options) {
    this.model = model;
    this.options = options;
    this.filler =
        options.interpolation.map(
            method ->
                new GapFiller(
                    method, model.body(options.bound, options.tapered, options.systematicErrors)));
    this.reconstructors =
        new PreparedByProtocol<>(
            protocol -> options.method.prepareFor(model.sensitivity(), imagedPixels(), protocol));
  }

  /**
   * On the unit disk with small electrodes, counter-clockwise from the +x axis; it needs Gmsh.
   *
   * @param electrodes their number m, from 4 to 512
   * @return a pipeline with the default options; the disk is meshed when it is first needed
   */
  public static Pipeline onDisk(int electrodes) {
    return of(
        new Simulation(Mesher.fromEnvironment(), Disk.with(electrodes), ElectrodeModel.SHUNT));
  }

  /**
   * On a simulated tank's pixel mesh.
   *
   * @param simulation the tank, which also serves {@link #simulate}
   * @return a pipeline with the default options
   */
  public static Pipeline of(Simulation simulation) {
    return new Pipeline(
        new Model("the pixel mesh", simulation::sensitivity, Optional.of(simulation)),
        new Options());
  }

  /**
   * On any mesh.
   *
   * @param name what messages call the mesh
   * @param sensitivity that of the mesh at its reference conductivity
   * @return a pipeline with the default options
   */
  public static Pipeline of(Object name, Sensitivity sensitivity) {
    return new Pipeline(new Model(name, () -> sensitivity, Optional.empty()), new Options());
  }

  /**
   * With a bound B on the change, which a method that could choose its own must respect.
   *
   * @param bound the region that is known to hold the change
   * @return a new pipeline that shares the model
   */
  public Pipeline bound(Bound bound) {
    return with(changed -> changed.bound = Optional.of(bound));
  }

  /**
   * With or without {@link Sensitivity#taperedOver}.
   *
   * @param on whether pixels near the electrodes count for less in S_B
   * @return a new pipeline that shares the model
   */
  public Pipeline tapered(boolean on) {
    return with(changed -> changed.tapered = on);
  }

  /**
   * With the interpolation method of that name; {@code none} takes the device's own driven values.
   *
   * @param name as for {@code --interpolation}, such as {@code geometric} or {@code bayesian}
   * @return a new pipeline that shares the model
   * @throws BadInputException if no method has that name
   */
  public Pipeline interpolation(String name) {
    return name.equals("none")
        ? with(changed -> changed.interpolation = Optional.empty())
        : interpolation(InterpolationMethod.catalogue().named(name));
  }

  /**
   * With an interpolation method.
   *
   * @param method a built-in method or your own
   * @return a new pipeline that shares the model
   */
  public Pipeline interpolation(InterpolationMethod method) {
    return with(changed -> changed.interpolation = Optional.of(method));
  }

  /**
   * With the reconstruction method of that name.
   *
   * @param name as for {@code --method}, such as {@code monotonicity} or {@code shapes}
   * @return a new pipeline that shares the model
   * @throws BadInputException if no method has that name
   */
  public Pipeline method(String name) {
    return method(ReconstructionMethod.catalogue().named(name));
  }

  /**
   * With a reconstruction method; {@link MonotonicityMethod} has one for each scaling of β.
   *
   * @param method a built-in method or your own
   * @return a new pipeline that shares the model
   */
  public Pipeline method(ReconstructionMethod method) {
    return with(changed -> changed.method = method);
  }

  /**
   * With images of this region. By default it is the bound for a method that needs the whole
   * matrix, and else everything.
   *
   * @param region the part of the mesh whose cells become pixels
   * @return a new pipeline that shares the model
   */
  public Pipeline imaging(Region region) {
    return with(changed -> changed.imaged = Optional.of(region));
  }

  /**
   * With a fixed δ, in place of each observation's reciprocity error and expected error.
   *
   * @param delta the error of V relative to its Frobenius norm, such as 0.01 for 1 %
   * @return a new pipeline that shares the model
   */
  public Pipeline noiseLevel(double delta) {
    return with(changed -> changed.noiseLevel = OptionalDouble.of(delta));
  }

  /**
   * With a place where a method that takes seconds for one frame tells its progress.
   *
   * @param progress is told of the steps within a frame
   * @return a new pipeline that shares the model
   */
  public Pipeline showing(Progress progress) {
    return with(changed -> changed.progress = progress);
  }

  /**
   * With what a recording's reference shows of its device; see {@link
   * Recording#hasSystematicErrors}.
   *
   * @param recording the recording whose frames will be completed
   * @return a new pipeline that shares the model
   */
  public Pipeline forDeviceOf(Recording recording) {
    return with(changed -> changed.systematicErrors = recording.hasSystematicErrors());
  }

  /**
   * This pipeline if a recording's real part passes its checks, and else one that suits; see {@link
   * MethodChoice}.
   *
   * @param recording the recording whose frames will be imaged
   * @return a pipeline with one method for all of those frames
   * @throws BadInputException if a frame is unusable, or does not fit the mesh
   */
  public Pipeline suitedTo(Recording recording) {
    return MethodChoice.of(forDeviceOf(recording), recording, Part.REAL).pipeline();
  }

  /**
   * What an adjacent device would measure of a phantom, without the driven values.
   *
   * @param phantom the inclusions, in a background of conductivity 1
   * @return the noise-free change from the empty tank
   * @throws IllegalStateException if the pipeline is on a mesh, and not on a simulated tank
   * @throws BadInputException if Gmsh is missing or cannot mesh the phantom
   */
  public Observation simulate(Phantom phantom) {
    return simulate(phantom, Protocol.adjacent(mesh().electrodes().size()));
  }

  /**
   * The same under any protocol.
   *
   * @param phantom the inclusions, in a background of conductivity 1
   * @param protocol the channels to observe, for as many electrodes as the tank has
   * @return the noise-free change from the empty tank
   * @throws IllegalStateException if the pipeline is on a mesh, and not on a simulated tank
   * @throws BadInputException if Gmsh is missing or cannot mesh the phantom
   */
  public Observation simulate(Phantom phantom, Protocol protocol) {
    return protocol.observe(
        model
            .simulation
            .orElseThrow(() -> new IllegalStateException("this pipeline has no tank"))
            .difference(phantom));
  }

  /**
   * The whole adjacent matrix V, for unit current.
   *
   * @param observed the values of one frame
   * @return the symmetric m × m matrix, with its gaps filled in
   * @throws BadInputException if the interpolation cannot work with this observation's protocol
   */
  public MeasurementMatrix complete(Observation observed) {
    return estimate(observed).matrix();
  }

  /**
   * That matrix with its error bars, if the interpolation gives them.
   *
   * @param observed the values of one frame
   * @return what {@link #complete} returns, and each entry's standard deviation if known
   * @throws BadInputException if the interpolation cannot work with this observation's protocol
   */
  public Estimate estimate(Observation observed) {
    return filler
        .map(each -> each.estimate(observed))
        .orElseGet(() -> Estimate.of(GapFiller.asMeasured(observed)));
  }

  /**
   * ‖V − V̂‖ / ‖V‖ when a matrix is observed under a protocol and completed again.
   *
   * @param truth the whole matrix V
   * @param protocol the channels that the interpolation gets to see
   * @return the error in the Frobenius norm, such as 0.01 for 1 %
   * @throws BadInputException if the interpolation cannot work with this protocol
   */
  public double interpolationError(MeasurementMatrix truth, Protocol protocol) {
    return complete(protocol.observe(truth)).relativeErrorTo(truth);
  }

  /**
   * What an observation's protocol cannot see, and what its gaps, its noise and the bound cost the
   * interpolation.
   *
   * @param observed the values of one frame
   * @param estimate what {@link #estimate} made of them
   * @return remarks and warnings for the user; empty if there is nothing to say
   */
  public List<Note> notesOn(Observation observed, Estimate estimate) {
    return Stream.concat(
            blindness.get(observed.protocol()).stream(),
            filler.stream().flatMap(each -> each.notesOn(observed, estimate).stream()))
        .toList();
  }

  /**
   * The image of an observation, which is completed first if the method needs that.
   *
   * @param observed the values of one frame
   * @return the image; read its {@link FrameImage#warnings} before you trust it
   * @throws BadInputException if a method cannot work with this protocol, or no pixel is in the
   *     region
   */
  public FrameImage image(Observation observed) {
    if (!options.method.needsCompleteMatrix()) {
      return image(
          observed,
          Estimate.of(observed.knownEntries().zeroFilled()),
          options.noiseLevel,
          blindness.get(observed.protocol()));
    }
    Estimate whole = estimate(observed).withoutDrift();
    return image(observed, whole, options.noiseLevel, notesOn(observed, whole));
  }

  /**
   * The image of an observation whose whole matrix and δ come from elsewhere.
   *
   * @param observed the values of one frame
   * @param whole the matrix that the method is to see
   * @param noiseLevel δ, the error of that matrix relative to its Frobenius norm
   * @return the image
   * @throws BadInputException if the method cannot work with this protocol, or no pixel is in the
   *     region
   */
  public FrameImage image(Observation observed, MeasurementMatrix whole, double noiseLevel) {
    return image(observed, Estimate.of(whole), OptionalDouble.of(noiseLevel), List.of());
  }

  FrameImage image(
      Observation observed, Estimate whole, OptionalDouble noiseLevel, List<Note> notes) {
    Quality quality =
        Quality.of(
            observed, Optional.of(whole).filter(unused -> options.method.needsCompleteMatrix()));
    double delta =
        noiseLevel.orElseGet(
            () ->
                quality.noiseLevel(
                    filler
                        .filter(unused -> options.method.needsCompleteMatrix())
                        .map(each -> each.noiseGain(observed.protocol()))
                        .orElse(1.0)));
    Reconstruction result =
        reconstructors
            .get(observed.protocol())
            .explain(observed, whole.matrix(), delta, options.progress);
    return new FrameImage(
        result.pixels(),
        options.method,
        delta,
        quality,
        notes,
        result.findings(),
        observed,
        Optional.of(whole.matrix()).filter(unused -> options.method.needsCompleteMatrix()));
  }

  /**
   * S_B.
   *
   * @return the sum of the sensitivity matrices of the pixels in the bound
   * @throws BadInputException if the bound holds no pixel
   */
  public BoundSensitivity boundSensitivity() {
    return model.over(currentBound().region(), options.tapered);
  }

  /**
   * The mesh whose cells are the pixels.
   *
   * @return the mesh, with its electrodes
   * @throws BadInputException if it is still to be made, and Gmsh is missing or fails
   */
  public Mesh mesh() {
    return model.sensitivity().mesh();
  }

  CellSet imagedPixels() {
    CellSet pixels =
        options
            .imaged
            .orElseGet(
                () ->
                    options.method.needsCompleteMatrix()
                        ? currentBound().imaged()
                        : Region.everywhere())
            .cells(mesh());
    if (pixels.size() == 0) {
      throw new BadInputException(
          model.name,
          "no pixel lies in the region to be imaged",
          "Choose a larger region or bound.");
    }
    return pixels;
  }

  @Override
  public String toString() {
    return model.name
        + ", "
        + mesh().electrodes().size()
        + " electrodes, "
        + mesh().cellCount()
        + " pixels; B: "
        + currentBound().description();
  }

  private static List<Note> blindnessOf(Protocol protocol) {
    return protocol.hasBlindSymmetry()
        ? List.of(
            new Note(
                "symmetry",
                true,
                "in a round body this protocol cannot tell a change from its mirror image (through the centre, for opposite pairs), so the image shows both and the peak may be either"))
        : List.of();
  }

  private Bound currentBound() {
    return options.bound.orElseGet(model::usualBound);
  }

  private Pipeline with(Consumer<Options> change) {
    var changed = new Options();
    changed.bound = options.bound;
    changed.tapered = options.tapered;
    changed.systematicErrors = options.systematicErrors;
    changed.interpolation = options.interpolation;
    changed.method = options.method;
    changed.imaged = options.imaged;
    changed.noiseLevel = options.noiseLevel;
    changed.progress = options.progress;
    change.accept(changed);
    return new Pipeline(model, changed);
  }
}
