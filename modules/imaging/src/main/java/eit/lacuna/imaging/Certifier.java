package eit.lacuna.imaging;

import eit.lacuna.certified.Assumptions;
import eit.lacuna.certified.Conclusions;
import eit.lacuna.certified.Proof;
import eit.lacuna.measurement.Observation;
import eit.lacuna.support.BadInputException;

/** Proves what an observation says of the inclusion and of the values that were not measured. */
public final class Certifier {
  private Certifier() {}

  /**
   * Works on the mesh of the method {@code certified}, which is finer for the disk and an outline.
   *
   * @param pipeline gives the body and the bound
   * @param observed the values of one frame
   * @param assumed the contrast, the noise and the smallest feature
   * @return the proof, which {@link ProofFolder} can write
   * @throws BadInputException if the bound is empty, or there are more than 96 electrodes
   */
  public static Proof prove(Pipeline pipeline, Observation observed, Assumptions assumed) {
    return Conclusions.of(
        pipeline.method("certified").problem(), observed, assumed, pipeline.options.progress);
  }
}
