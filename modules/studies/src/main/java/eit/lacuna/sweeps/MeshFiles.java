package eit.lacuna.sweeps;

import eit.lacuna.formats.ModelFile;
import eit.lacuna.formats.Outline;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.support.Notices;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;

/** The user's meshes and outlines in a study, each read once. */
final class MeshFiles {
  private final Laboratory laboratory;
  private final Notices notes;
  private final Map<Path, ModelFile> models = new LinkedHashMap<>();
  private final Map<List<Object>, ModelFile> outlines = new HashMap<>();
  private final Map<Mesh, IntFunction<Phantom>> phantoms = new HashMap<>();

  MeshFiles(Laboratory laboratory, Notices notes) {
    this.laboratory = laboratory;
    this.notes = notes;
  }

  /** An outline is meshed anew for the pixels, so that they do not share the data's errors. */
  ModelFile load(CaseValues values, String name, boolean forPixels) {
    Path file = values.study.resolve(Path.of(name));
    if (Outline.isIn(file)) {
      OptionalInt count =
          values.has("electrodes.count")
              ? OptionalInt.of(values.whole("electrodes.count", 0))
              : OptionalInt.empty();
      OptionalDouble coverage = values.optionalNumber("electrodes.coverage");
      double size =
          forPixels
              ? values.number("domain.pixel_size", Disk.USUAL.pixelSize())
              : values.number("domain.size", Disk.USUAL.size());
      return outlines.computeIfAbsent(
          List.of(file, count, coverage, size),
          unused ->
              bare(Outline.read(file, notes).mesh(laboratory.mesher(), count, coverage, size)));
    }
    ModelFile model =
        models.computeIfAbsent(file, unused -> ModelFile.load(file, laboratory::mesher, notes));
    return values.flag("domain.use_model") ? model : bare(model.mesh());
  }

  /** The random phantom of each seed. */
  IntFunction<Phantom> phantomsIn(Mesh mesh) {
    return phantoms.computeIfAbsent(mesh, RandomPhantoms::within);
  }

  /** For a study that does not say whether to use what the files hold beside their meshes. */
  void warnOfUnusedModels() {
    models.forEach(
        (file, model) -> {
          if (!(model.contactImpedances().isEmpty() && model.conductivities().isEmpty())) {
            notes.add(StudyNotes.MODEL_UNUSED.of().about(file));
          }
        });
  }

  private static ModelFile bare(Mesh mesh) {
    return new ModelFile(mesh, List.of(), Optional.empty());
  }
}
