package eit.lacuna.imaging;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Problem;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.BaseName;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * From observations to whole matrices and images: the one path that studies and commands take.
 *
 * <p>A pipeline is immutable and safe to use from many threads. Each option gives a new one that
 * shares the model. Work that depends on a protocol is done when that protocol is first seen. By
 * default it interpolates by {@code combined}, and shows the linearised image of the whole body.
 * Given an interpolation or a δ but no method, it shows the monotonicity test.
 */
public final class Pipeline {
  final Model model;
  final Options options;
  final PreparedSteps stages;

  /** These choices on the models that recordings have been fitted to. */
  final Memo<List<Object>, Pipeline> onFittedModels = new Memo<>();

  Pipeline(Model model, Options options) {
    this(model, options, null);
  }

  private Pipeline(Model model, Options options, @Nullable PreparedSteps earlier) {
    this.model = model;
    this.options = options;
    this.stages = new PreparedSteps(model, options, earlier);
  }

  /**
   * On a simulated tank's pixel mesh.
   *
   * @param simulation the tank
   * @return a pipeline with the default options
   */
  public static Pipeline of(Simulation simulation) {
    return new Pipeline(
        new Model(
            "the pixel mesh", () -> Problem.of(simulation.sensitivity()), Optional.of(simulation)),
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
    Problem problem = Problem.of(sensitivity);
    return new Pipeline(new Model(name, () -> problem, Optional.empty()), new Options());
  }

  /**
   * On a user's body, of which an {@link Analysis} may work out more from a recording.
   *
   * @param setup the mesh or the disk, its contacts and σ₀
   * @return a pipeline with the default options; the model is solved when it is first needed
   */
  public static Pipeline on(Setup setup) {
    return new Pipeline(new Model(setup), new Options());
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
   * @param name such as {@code geometric} or {@code bayesian}
   * @return a new pipeline that shares the model
   * @throws BadInputException if no method has that name
   */
  public Pipeline interpolation(String name) {
    return name.equals("none")
        ? with(changed -> changed.complete(Optional.empty()))
        : interpolation(Methods.completion(name));
  }

  /**
   * With an interpolation method.
   *
   * @param method a built-in method or your own
   * @return a new pipeline that shares the model
   */
  public Pipeline interpolation(Configured<Estimate> method) {
    return with(changed -> changed.complete(Optional.of(method)));
  }

  /**
   * With the reconstruction method of that name.
   *
   * @param name such as {@code monotonicity} or {@code shapes}
   * @return a new pipeline that shares the model
   * @throws BadInputException if no method has that name
   */
  public Pipeline method(String name) {
    return method(Methods.imager(name));
  }

  /**
   * With a reconstruction method.
   *
   * @param method a built-in method or your own
   * @return a new pipeline that shares the model
   */
  public Pipeline method(Configured<Reconstruction> method) {
    return with(changed -> changed.image(method));
  }

  /**
   * With a value for a parameter of the methods that have been chosen so far.
   *
   * @param parameter its name, or {@code METHOD.NAME} if both methods have one of that name
   * @param value the value, or its text
   * @return a new pipeline that shares the model
   * @throws BadInputException if neither method has the parameter, or the value is out of range
   */
  public Pipeline set(String parameter, Object value) {
    return with(changed -> changed.set(parameter, value));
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
    return with(
        changed -> {
          changed.delta = OptionalDouble.of(delta);
          changed.askForTheTest();
        });
  }

  /**
   * With the noise known, so that δ need not be estimated. Its floor, and a larger expected error,
   * still apply.
   *
   * @param level the noise in V relative to its Frobenius norm
   * @return a new pipeline that shares the model
   */
  public Pipeline knownNoise(double level) {
    return with(changed -> changed.knownNoise = OptionalDouble.of(level));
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
   * For a device that errs systematically, or not; a recording's reference shows that by itself.
   *
   * @param on whether gains, contacts and the like are known to err
   * @return a new pipeline that shares the model
   */
  public Pipeline flawed(boolean on) {
    return with(changed -> changed.flawed = on);
  }

  /**
   * With what a recording's reference shows of its device and its body; see {@link
   * Recording#account}.
   *
   * @param recording the recording whose frames will be completed
   * @return a new pipeline that shares the model
   */
  public Pipeline forDeviceOf(Recording recording) {
    return with(changed -> changed.account = Optional.of(recording.account()));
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
    return stages.estimate(observed, Notices.NONE);
  }

  /**
   * The same, with what the protocol cannot see, and what the gaps, the noise and the bound cost.
   *
   * @param observed the values of one frame
   * @param notes is told remarks and warnings for the user
   * @return what {@link #estimate(Observation)} returns
   * @throws BadInputException if the interpolation cannot work with this observation's protocol
   */
  public Estimate estimate(Observation observed, Notices notes) {
    Estimate estimate = stages.estimate(observed, notes);
    stages.assess(observed, Optional.of(estimate), notes);
    return estimate;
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
   * The image of an observation, which is completed first if the method needs that.
   *
   * @param observed the values of one frame
   * @return the image; read its {@link FrameImage#warnings} before you trust it
   * @throws BadInputException if a method cannot work with this protocol, or no pixel is in the
   *     region
   */
  public FrameImage image(Observation observed) {
    return stages.image(observed, Optional.empty());
  }

  /**
   * The same for an observation that has been completed already.
   *
   * @param observed the values of one frame
   * @param completed what {@link #estimate(Observation)} made of them
   * @return the image
   * @throws BadInputException if the method cannot work with this protocol
   */
  public FrameImage image(Observation observed, Estimate completed) {
    return stages.image(observed, Optional.of(completed));
  }

  /**
   * The interpolation method.
   *
   * @return empty if the device's own driven values are taken
   */
  public Optional<Configured<Estimate>> completion() {
    return options.completion;
  }

  /**
   * The reconstruction method.
   *
   * @return the one that was chosen, or else the default
   */
  public Configured<Reconstruction> imager() {
    return options.imager;
  }

  /**
   * S_B.
   *
   * @return the sum of the sensitivity matrices of the pixels in the bound
   * @throws BadInputException if the bound holds no pixel
   */
  public BoundSensitivity boundSensitivity() {
    return model.sum(options);
  }

  /**
   * The mesh whose cells are the pixels.
   *
   * @return the mesh, with its electrodes
   * @throws BadInputException if it is still to be made, and Gmsh is missing or fails
   */
  public Mesh mesh() {
    return model.mesh();
  }

  /**
   * {@return what the methods are given: the solved model, its sensitivity, the bound and the
   * pixels}
   *
   * @throws BadInputException if the model cannot be made
   */
  public Problem problem() {
    return model.problem(options);
  }

  @Override
  public String toString() {
    return BaseName.of(model.name)
        + ", "
        + mesh().electrodes().size()
        + " electrodes, "
        + mesh().cellCount()
        + " pixels; B: "
        + model.bound(options).description()
        + (options.tapered ? ", tapered" : "");
  }

  Pipeline with(Consumer<Options> change) {
    Options changed = options.changed(change);
    Model suited = model.suiting(changed);
    return new Pipeline(suited, changed, suited == model ? stages : null);
  }
}
