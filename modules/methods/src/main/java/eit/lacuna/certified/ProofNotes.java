package eit.lacuna.certified;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.support.Notice;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.math3.util.MathArrays;

/** What a derivation says, in words. */
final class ProofNotes {
  private static final Notice.Kind ASSUMED =
      Notice.remark(
          "assumed",
          "assumed: σ/σ₀ is from {weakest} to {strongest} in the inclusion and 1 elsewhere[, but for a drift of the whole body by up to {drift:3}]; the inclusion is a union of balls of radius {feature} in B, which is {bound:%} of the body[, and its slenderness is at most {slenderness}]; the protocol drives {drives} and measures {measurements}; the {values} values err by at most {noise:3} of their norm, the model's own error included");
  private static final Notice.Kind REGION =
      Notice.remark(
          "proven-region",
          "proven by {certificates} certificates: there is no inclusion outside a region of {share:%} of the body");
  private static final Notice.Kind LEAST =
      Notice.remark("proven-least", "proven: the inclusion's {measure} is at least {size:3}");
  private static final Notice.Kind GREATEST =
      Notice.remark("proven-greatest", "proven: the inclusion's {measure} is at most {size:3}");
  private static final Notice.Kind NO_INCLUSION =
      Notice.remark("proven-empty", "proven: there is no inclusion of that kind at all");
  private static final Notice.Kind PROVES_NOTHING =
      Notice.warning(
          "proves-nothing",
          "the data proves nothing of where the inclusion is: next to no ball in B can be excluded. More electrodes or driven values would prove more[. On this data, each of these would let the proof begin, if it is true: {help}]");
  private static final Notice.Kind REFUTED =
      Notice.warning(
          "refuted",
          "no body within the assumptions explains the data, and a certificate proves that. Check the data's unit, the bound and each assumption; ‹noise› must cover the error of the mesh and the electrodes too[, and is below the reciprocity error of {reciprocity:3}][. On this data, each of these is the least step of its kind that is not refuted: {help}]");
  private static final Notice.Kind OTHER_SIGN =
      Notice.warning(
          "other-sign",
          "the data looks like a change of the other sign than ‹contrast› states. That is not proven, but if it is so, nothing here holds");

  private ProofNotes() {}

  /**
   * The assumptions, and what follows from them.
   *
   * @param help the assumptions that would help, if there is no region
   */
  static List<Notice> of(Derivation proof, List<Notice> help) {
    Premises given = proof.premises();
    Assumptions assumed = given.assumed();
    Mesh mesh = given.sensitivity().mesh();
    List<Notice> notes = new ArrayList<>();
    notes.add(
        ASSUMED.of(
            assumed.weakest(),
            assumed.strongest(),
            assumed.drift() > 0 ? assumed.drift() : Double.NaN,
            assumed.feature(),
            share(given.bound(), mesh),
            assumed.isCompact() ? assumed.slenderness() : Double.NaN,
            inWords(given.skip(Channel::currents)),
            inWords(given.skip(Channel::weights)),
            given.values.length,
            assumed.noise()));

    Object helpful = help.isEmpty() ? "" : help;
    if (proof.isRefuted()) {
      double reciprocity = given.observed().reciprocityError().orElse(0);
      notes.add(REFUTED.of(reciprocity > assumed.noise() ? reciprocity : Double.NaN, helpful));
    } else if (proof.region().size() == 0) {
      notes.add(NO_INCLUSION.of());
    } else if (!proof.locates()) {
      notes.add(PROVES_NOTHING.of(helpful));
    } else {
      long cuts =
          proof.rounds().stream()
              .flatMap(List::stream)
              .filter(each -> each.goal().side() == 0)
              .count();
      notes.add(REGION.of(cuts, share(proof.region(), mesh)));
    }
    String measure = mesh.dimension() == 2 ? "area" : "volume";
    if (!proof.isRefuted() && proof.leastSize() > 0) {
      notes.add(LEAST.of(measure, rounded(proof.leastSize(), RoundingMode.FLOOR)));
    }
    if (!proof.isRefuted()
        && proof.greatestSize() < (1 - Derivation.NOTHING) * proof.state.support.volume) {
      notes.add(GREATEST.of(measure, rounded(proof.greatestSize(), RoundingMode.CEILING)));
    }
    // A change all over B is a rough likeness of any change of the same sign.
    var everywhere = new MeasurementMatrix(given.sensitivity().relativeSum(given.bound()));
    double[] likeness = given.observed().protocol().valuesOf(everywhere);
    if (MathArrays.linearCombination(likeness, given.values) > 0) {
      notes.add(OTHER_SIGN.of());
    }
    return List.copyOf(notes);
  }

  private static String inWords(OptionalInt skip) {
    if (skip.isEmpty()) {
      return "the given patterns";
    }
    return skip.getAsInt() == 0 ? "adjacent pairs" : "pairs of skip " + skip.getAsInt();
  }

  /** To the safe side, so that the sentence is true too. */
  private static double rounded(double size, RoundingMode side) {
    return new BigDecimal(size, new MathContext(3, side)).doubleValue();
  }

  private static double share(CellSet cells, Mesh mesh) {
    return mesh.volumeOf(cells) / mesh.volumes().sum();
  }
}
