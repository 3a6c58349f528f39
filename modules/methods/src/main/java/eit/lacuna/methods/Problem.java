package eit.lacuna.methods;

import eit.lacuna.forward.ReferenceModel;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Region;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * All that stays fixed over a recording: the reference model, the protocol, the bound and the
 * pixels.
 *
 * <p>Each option gives a new problem. Costly parts are computed when first asked for, and shared.
 */
public final class Problem {
  /** A reason to trust the model less. */
  public enum Doubt {
    /** The device is known to make errors that are not independent noise. */
    SYSTEMATIC_ERRORS,
    /** The model is the disk only because neither the user nor a reference has given the body. */
    OPEN_OUTLINE,
    /** Likewise its electrodes are small. */
    ELECTRODE_SIZE,
    /** The body is a chest, or as unlike the model, so that details mean nothing. */
    ANOTHER_BODY
  }

  private final Sensitivity sensitivity;

  private Optional<Protocol> protocol = Optional.empty();
  private Region bound = Region.ball(0.8);
  private boolean boundStated;
  private boolean tapered;
  private Region imaged = Region.everywhere();
  private Set<Doubt> doubts = Set.of();
  private Map<Channel, Double> noise = Map.of();

  private Problem(Sensitivity sensitivity) {
    this.sensitivity = sensitivity;
  }

  /**
   * The paper's problem on a model: adjacent pairs, a bound of radius 0.8, and every cell a pixel.
   */
  public static Problem of(Sensitivity sensitivity) {
    return new Problem(sensitivity);
  }

  /** With another protocol; one for another number of electrodes is bad input. */
  public Problem under(Protocol other) {
    if (other.electrodes() != sensitivity.electrodes()) {
      throw new BadInputException(
          "the measurements",
          "they are from "
              + other.electrodes()
              + " electrodes, and the model has "
              + sensitivity.electrodes(),
          "Give data and a model with the same number.");
    }
    return changed(copy -> copy.protocol = Optional.of(other));
  }

  /**
   * With another bound B.
   *
   * @param stated whether the user knows the change to lie in it; if not, a method may choose its
   *     own
   */
  public Problem within(Region region, boolean stated) {
    return changed(
        copy -> {
          copy.bound = region;
          copy.boundStated = stated;
        });
  }

  /** With or without {@link Sensitivity#taperedOver}. */
  public Problem tapered(boolean on) {
    return changed(copy -> copy.tapered = on);
  }

  /** With the cells of a region as pixels. */
  public Problem imaging(Region region) {
    return changed(copy -> copy.imaged = region);
  }

  /** With these reasons to trust the model less. */
  public Problem doubting(Set<Doubt> reasons) {
    return changed(copy -> copy.doubts = Set.copyOf(reasons));
  }

  /** Whether that is one of them. */
  public boolean has(Doubt doubt) {
    return doubts.contains(doubt);
  }

  /** The mesh, the electrodes and σ₀. */
  public ReferenceModel reference() {
    return sensitivity.reference();
  }

  /** The mesh. */
  public Mesh mesh() {
    return sensitivity.mesh();
  }

  /** S at σ₀. */
  public Sensitivity sensitivity() {
    return sensitivity;
  }

  /** The channels that every frame has. */
  public Protocol protocol() {
    return protocol.orElseGet(() -> Protocol.adjacent(sensitivity.electrodes()));
  }

  /** S_B; an empty bound is bad input. */
  public BoundSensitivity bound() {
    return shared(
        BoundSensitivity.class,
        List.of(bound, tapered),
        () -> tapered ? sensitivity.taperedOver(bound) : sensitivity.over(bound));
  }

  /** The cells of B, whether it is stated or the usual one. */
  public CellSet boundCells() {
    return bound.cells(mesh());
  }

  /** B, if the user knows the change to lie in it. */
  public Optional<Region> statedBound() {
    return boundStated ? Optional.of(bound) : Optional.empty();
  }

  /**
   * A result that depends on the model and the key alone, and so is computed once for all its
   * problems.
   */
  public <T> T shared(Class<T> type, Object key, Supplier<T> computation) {
    return sensitivity.shared(type, key, computation);
  }

  /** The cells to image; it is bad input if there is none. */
  public CellSet pixels() {
    CellSet pixels = imaged.cells(mesh());
    if (pixels.size() == 0) {
      throw new BadInputException(
          "the mesh",
          "no pixel lies in the region to be imaged",
          "Choose a larger region or bound.");
    }
    return pixels;
  }

  /** With the variance of each channel's noise, over the mean square of the signal. */
  public Problem withNoise(Map<Channel, Double> variances) {
    return changed(copy -> copy.noise = Map.copyOf(variances));
  }

  /** That variance for a channel; 0 if it is not known. */
  public double noiseOf(Channel channel) {
    return noise.getOrDefault(channel, 0.0);
  }

  private Problem changed(Consumer<Problem> change) {
    var copy = new Problem(sensitivity);
    copy.protocol = protocol;
    copy.bound = bound;
    copy.boundStated = boundStated;
    copy.tapered = tapered;
    copy.imaged = imaged;
    copy.doubts = doubts;
    copy.noise = noise;
    change.accept(copy);
    return copy;
  }
}
