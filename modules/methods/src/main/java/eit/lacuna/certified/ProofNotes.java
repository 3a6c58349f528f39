package eit.lacuna.certified;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.support.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;

/** What a derivation says, in words. */
final class ProofNotes {
  /** To exclude less than this share of what the assumptions allow is to prove next to nothing. */
  static final double NOTHING = 0.05;

  private static final Notice.Kind ASSUMED =
      Notice.remark(
          "assumed",
          "assumed: σ/σ₀ is from {weakest} to {strongest} in the inclusion and 1 elsewhere; the inclusion is a union of balls of radius {feature} in B, which is {bound:%} of the body; the {values} values err by at most {noise:3} of their norm, the model's own error included");
  private static final Notice.Kind REGION =
      Notice.remark(
          "proven-region",
          "proven by {certificates} certificates: there is no inclusion outside a region of {share:%} of the body");
  private static final Notice.Kind NO_INCLUSION =
      Notice.remark("proven-empty", "proven: there is no inclusion of that kind at all");
  private static final Notice.Kind PROVES_NOTHING =
      Notice.warning(
          "proves-nothing",
          "the data proves nothing of where the inclusion is: next to no ball in B can be excluded. More electrodes or driven values would prove more[. On this data, each of these would let the proof begin, if it is true: {help}]");
  private static final Notice.Kind REFUTED =
      Notice.warning(
          "refuted",
          "no body within the assumptions explains the data, and a certificate proves that. Raise ‹noise›, which must cover the error of the mesh and the electrodes too[, and is below the reciprocity error of {reciprocity:3}]; or check the sign and the range of ‹contrast›, the bound, ‹feature› and the data's unit");
  private static final Notice.Kind OTHER_SIGN =
      Notice.warning(
          "other-sign",
          "the data looks like a change of the other sign than ‹contrast› states. That is not proven, but if it is so, nothing here holds");

  private ProofNotes() {}

  /**
   * The assumptions, and what follows from them.
   *
   * @param advice gives the assumptions that would help; it is asked only if nothing is proven
   */
  static List<Notice> of(Derivation proof, Supplier<List<Notice>> advice) {
    Premises given = proof.premises();
    Assumptions assumed = given.assumed();
    Mesh mesh = given.sensitivity().mesh();
    List<Notice> notes = new ArrayList<>();
    notes.add(
        ASSUMED.of(
            assumed.weakest(),
            assumed.strongest(),
            assumed.feature(),
            share(given.bound(), mesh),
            given.values.length,
            assumed.noise()));
    if (proof.isRefuted()) {
      double reciprocity = given.observed().reciprocityError().orElse(0);
      notes.add(REFUTED.of(reciprocity > assumed.noise() ? reciprocity : Double.NaN));
    } else if (proof.region().size() == 0) {
      notes.add(NO_INCLUSION.of());
    } else if (proof.excluded() < NOTHING) {
      List<Notice> help = advice.get();
      notes.add(PROVES_NOTHING.of(help.isEmpty() ? "" : help));
    } else {
      long cuts =
          proof.rounds().stream()
              .flatMap(List::stream)
              .filter(each -> each.goal().side() == 0)
              .count();
      notes.add(REGION.of(cuts, share(proof.region(), mesh)));
    }
    // A change all over B is a rough likeness of any change of the same sign.
    var everywhere = new MeasurementMatrix(given.sensitivity().relativeSum(given.bound()));
    double[] likeness = given.observed().protocol().valuesOf(everywhere);
    if (MathArrays.linearCombination(likeness, given.values) > 0) {
      notes.add(OTHER_SIGN.of());
    }
    return List.copyOf(notes);
  }

  private static double share(CellSet cells, Mesh mesh) {
    return cells.stream().mapToDouble(mesh::volume).sum() / mesh.volumes().sum();
  }
}
