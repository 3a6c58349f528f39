package eit.lacuna.imaging;

import eit.lacuna.certified.Assumptions;
import eit.lacuna.certified.Premises;
import eit.lacuna.certified.Proof;
import eit.lacuna.certified.Search;
import eit.lacuna.measurement.Observation;
import eit.lacuna.methods.Problem;
import eit.lacuna.support.BadInputException;

/** Proves what an observation says of the inclusion and of the values that were not measured. */
public final class Certifier {
  private Certifier() {}

  /**
   * Chooses the method {@code certified}, so that an {@link Analysis} reads the values as a proof
   * needs them.
   *
   * @param pipeline gives the body and the bound
   * @param assumed what the user takes for granted
   * @return a pipeline whose images are the proven regions
   */
  public static Pipeline assuming(Pipeline pipeline, Assumptions assumed) {
    return pipeline
        .method("certified")
        .set("weakest", assumed.weakest())
        .set("strongest", assumed.strongest())
        .set("noise", assumed.noise())
        .set("feature", assumed.feature())
        .set("slenderness", assumed.slenderness())
        .set("drift", assumed.drift());
  }

  /**
   * Works on the mesh of the method {@code certified}, which is finer for the disk and an outline.
   *
   * @param pipeline gives the body and the bound
   * @param observed the values of one frame
   * @param assumed what the user takes for granted
   * @return the proof, which {@link ProofFolder} can write
   * @throws BadInputException if the bound is empty, or there are more than 96 electrodes
   */
  public static Proof prove(Pipeline pipeline, Observation observed, Assumptions assumed) {
    Problem problem = pipeline.method("certified").problem();
    return Search.all(Premises.of(problem, observed, assumed), pipeline.options.progress);
  }
}
