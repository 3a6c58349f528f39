package eit.lacuna.shapes;

import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;

/** A finished fit in the user's terms. */
final class FitSummary {
  /** Tilts the plateaus, too little to see, so that the peak lies deepest in the largest blob. */
  private static final double DOME = 1e-4;

  /** A channel is faulty if its own errors are so many times those of the median one. */
  private static final double FAULTY = 6;

  /** A gain error that any channel may have. */
  private static final double USUAL_GAIN = 0.02;

  /** Beyond this misfit the data is not that of a few inclusions. */
  private static final double POOR = 0.25;

  /** Less than this share of the data is what a model's error leaves of a drift. */
  private static final double BESIDE_DRIFT = 0.05;

  /** The error model is linear in the drift. */
  private static final double LARGE_DRIFT = 0.3;

  private static final Notice.Kind UNEXPLAINED =
      Notice.warning(
          "unexplained",
          "inclusions leave over a quarter of the data unexplained, so the body, the model or the gain is not what this method assumes; a difference must be in volts per ampere at conductivity 1, or have its ‹gain›; compare ‹method linearized›");
  private static final Notice.Kind CROWDED =
      Notice.warning(
          "crowded",
          "the fit has as many inclusions as it may, so there are probably more; compare ‹method linearized›");
  private static final Notice.Kind DRIFTED =
      Notice.warning(
          "large-drift",
          "the background has changed by over 30 %, which distorts the shapes; check the reference and the gain");

  private final Scene scene;
  private final ErrorModel errors;
  private final Observation observed;

  FitSummary(ErrorModel errors, Observation observed) {
    scene = errors.scene;
    this.errors = errors;
    this.observed = observed;
  }

  PixelImage image(CellSet pixels) {
    Domain domain = scene.domain;
    return PixelImage.of(
        domain.mesh,
        pixels,
        cell -> {
          Point point = domain.scaled(domain.mesh.centroid(cell));
          double depth =
              scene.contrasts[cell] == 0
                  ? 0
                  : topmost(scene.blobs, point)
                      .map(blob -> blob.level(point) * blob.radius)
                      .orElse(0.0);
          return scene.contrasts[cell] * (1 + DOME * depth);
        });
  }

  Findings findings(Notices notes) {
    double[] drift =
        errors.partOf(fault -> fault.scope == Fault.Scope.ONCE && fault != Fault.OVERALL_GAIN);
    double change = MathArrays.distance(observed.values(), drift);
    double[] explained = MathArrays.ebeAdd(drift, errors.partOf(fault -> fault == Fault.OUTLINE));
    double misfit = change == 0 ? 0 : MathArrays.distance(errors.residual, explained) / change;
    boolean isSignal =
        change > BESIDE_DRIFT * observed.norm() && observed.reciprocityError().orElse(0) < POOR;
    if (misfit > POOR && (isSignal || !scene.blobs.isEmpty())) {
      notes.add(UNEXPLAINED.of());
    }
    if (scene.blobs.size() == Search.MOST_BLOBS) {
      notes.add(CROWDED.of());
    }
    if (Math.abs(errors.drift()) > LARGE_DRIFT) {
      notes.add(DRIFTED.of());
    }
    // Only the blobs are kept, so that a series does not hold on to every frame's factorisation.
    List<Blob> blobs = scene.blobs;
    Domain domain = scene.domain;
    return new Findings(
        point ->
            topmost(blobs, domain.scaled(point))
                .map(blob -> blob.sign > 0 ? Findings.CONDUCTIVE : Findings.RESISTIVE)
                .orElse(Findings.BACKGROUND),
        scene.covers.stream()
            .filter(cover -> cover.cells.length > 0)
            .map(new InclusionErrors(errors)::of)
            .sorted(Comparator.comparingDouble(each -> -each.volume()))
            .toList(),
        1 / (1 + errors.drift()) - 1,
        misfit,
        faultyChannels());
  }

  private static Optional<Blob> topmost(List<Blob> blobs, Point point) {
    for (int b = blobs.size() - 1; b >= 0; b--) {
      if (blobs.get(b).mayReach(point, 0) && blobs.get(b).level(point) > 0) {
        return Optional.of(blobs.get(b));
      }
    }
    return Optional.empty();
  }

  private List<String> faultyChannels() {
    Readings readings = scene.readings;
    double[] own =
        MathArrays.ebeAdd(errors.left, errors.partOf(fault -> fault.scope == Fault.Scope.CHANNEL));
    double[] difference = errors.patterns.difference;
    double[] ofGains =
        MathArrays.scale(USUAL_GAIN * USUAL_GAIN, MathArrays.ebeMultiply(difference, difference));
    double[] excess =
        MathArrays.ebeDivide(
            NoiseLevels.means(MathArrays.ebeMultiply(own, own), readings.probeOf),
            NoiseLevels.means(MathArrays.ebeAdd(errors.commonNoise, ofGains), readings.probeOf));
    double limit = FAULTY * FAULTY * Math.max(1, new Median().evaluate(excess));
    return IntStream.range(0, excess.length)
        .filter(probe -> excess[probe] > limit)
        .mapToObj(probe -> nameOf(probe, readings))
        .toList();
  }

  /** A pair by its electrodes, and any other measurement by its place; both count from 1. */
  private static String nameOf(int probe, Readings readings) {
    List<String> used =
        IntStream.range(0, readings.electrodes)
            .filter(l -> readings.probes.get(probe, l) != 0)
            .mapToObj(l -> String.valueOf(l + 1))
            .toList();
    return used.size() == 2 ? String.join("/", used) : "#" + (probe + 1);
  }
}
