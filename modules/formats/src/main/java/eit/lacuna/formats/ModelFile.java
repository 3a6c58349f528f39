package eit.lacuna.formats;

import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Texts;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What a user's model file holds: a Gmsh mesh or script, or a forward model of EIDORS.
 *
 * @param contactImpedances one for each electrode; empty if the file has none that apply
 * @param stimulation the protocol that the model was made for
 * @param conductivities one for each cell; empty if the file has none
 */
public record ModelFile(
    Mesh mesh,
    List<Double> contactImpedances,
    Optional<Protocol> stimulation,
    List<Double> conductivities) {
  /** A model that says nothing of its conductivity. */
  public ModelFile(Mesh mesh, List<Double> contactImpedances, Optional<Protocol> stimulation) {
    this(mesh, contactImpedances, stimulation, List.of());
  }

  /**
   * Reads {@code FILE} or {@code FILE.mat:MODEL}.
   *
   * @throws BadInputException if it is no usable model with electrodes
   */
  public static ModelFile load(Path name, Supplier<Mesher> mesher, Consumer<String> notes) {
    DataSource source = DataSource.parse(name.toString());
    String start = Texts.head(source.file(), 200);
    return !Mesher.isScript(source.file())
            && (start.startsWith("MATLAB")
                || start.contains("name: ")
                || source.file().toString().matches("(?is).*\\.mat(\\.gz)?"))
            && !start.contains("$MeshFormat")
        ? EidorsModel.read(source, Notices.of(notes))
        : new ModelFile(mesher.get().load(source.file(), notes), List.of(), Optional.empty());
  }
}
