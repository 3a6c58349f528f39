package eit.lacuna.reconstruction;

import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Catalogue;
import java.util.ServiceLoader;

/**
 * A way to reconstruct that commands and studies can name; found by {@link ServiceLoader}.
 *
 * @deprecated use {@link eit.lacuna.methods.ImagingMethod}
 */
@Deprecated
public interface ReconstructionMethod {
  /**
   * The built-in methods and those of any other jar on the class path.
   *
   * @return the implementations by name
   * @throws eit.lacuna.support.BadInputException if a plug-in cannot be loaded, or two have one
   *     name
   */
  static Catalogue<ReconstructionMethod> catalogue() {
    return Catalogue.load(
        ReconstructionMethod.class, "reconstruction method", ReconstructionMethod::name);
  }

  /**
   * The name that users type.
   *
   * @return a word that no other reconstruction method has
   */
  String name();

  /**
   * What the image shows, as a label for its colour bar.
   *
   * @return plain text; the name unless it is overridden
   */
  default String quantity() {
    return name();
  }

  /**
   * Whether the method reads the completed matrix, and so relies on the change lying in B.
   *
   * @return true unless it is overridden
   */
  default boolean needsCompleteMatrix() {
    return true;
  }

  /**
   * Whether the method is valid only for a change of one sign.
   *
   * @return false unless it is overridden
   */
  default boolean assumesOneSign() {
    return false;
  }

  /**
   * Whether its {@link ProtocolReconstructor#explain} gives {@link Findings}.
   *
   * @return false unless it is overridden
   */
  default boolean findsInclusions() {
    return false;
  }

  /**
   * Whether it models the electrodes and their errors. Commands then estimate an unknown electrode
   * size, and pass on driven values that look sound under any protocol.
   *
   * @return false unless it is overridden
   */
  default boolean modelsTheDevice() {
    return false;
  }

  /**
   * Does the work that all frames with these known entries share.
   *
   * @param sensitivity the mesh, and the matrix S_i of each cell
   * @param pixels the cells to image
   * @param known the entries of the adjacent matrix that every frame will have
   * @return a reconstructor that many threads may call at once
   * @throws BadInputException if the method cannot work with this mesh or these gaps
   */
  Reconstructor prepare(Sensitivity sensitivity, CellSet pixels, KnownEntries known);

  /**
   * Does the work that all observations under a protocol share.
   *
   * <p>Unless a method overrides this, its frames hold the adjacent entries that the protocol
   * determines.
   *
   * @param sensitivity the mesh, and the matrix S_i of each cell
   * @param pixels the cells to image
   * @param protocol the channels that every observation will have
   * @return a reconstructor that many threads may call at once
   * @throws BadInputException if the method cannot work with this protocol
   */
  default ProtocolReconstructor prepareFor(
      Sensitivity sensitivity, CellSet pixels, Protocol protocol) {
    KnownEntries known = protocol.knownEntries();
    if (!needsCompleteMatrix() && known.coverage() == 0) {
      throw new BadInputException(
          "the " + name() + " method",
          "it needs entries of the adjacent matrix, and this protocol determines none",
          "Use the linearized method.");
    }
    Reconstructor reconstructor = prepare(sensitivity, pixels, known);
    return (observed, completed, noiseLevel) ->
        reconstructor.reconstruct(new Frame(observed.knownEntries(), completed, noiseLevel));
  }
}
