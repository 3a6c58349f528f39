package eit.lacuna.shapes;

import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds the blobs in one frame. It adds one where the residual asks for it, removes one that the
 * others can stand in for, and keeps a change only if the evidence rises. Between rounds it learns
 * the device's errors from what the blobs leave unexplained.
 */
final class Search {
  private static final int ROUNDS = 3;
  static final int MOST_BLOBS = 8;

  /** So many places are fitted side by side for each new blob; they lie this far apart. */
  private static final int CANDIDATES = 2;

  private static final double APART = 0.25;

  /** The prior deviation of a new blob's κ times volume, and its range of first radii. */
  private static final double MOMENT = 0.1;

  private static final double SMALLEST = 0.05;
  private static final double LARGEST = 0.15;

  /** A smaller κ times volume is a speck that the mesh could not show. */
  private static final double SPECK = 0.004;

  /** A place is fitted if it promises this share of a blob's cost. */
  private static final double PROMISING = 0.6;

  /** A removal is fitted unless the objective would rise by more than this. */
  private static final double HOPELESS = 60;

  /** The weakness of a conductivity of 2 or 1/2. */
  private static final double WEAK = Math.log(3);

  private static final double FADED = 0.1;

  private static final int STEPS = 8;
  private static final int SITES_PER_TASK = 128;

  /** A trial is given up if so many more steps like its last would not reach its aim. */
  private static final double PATIENCE = 3;

  /** About what the parameters of a blob cost in evidence, at most. */
  private static final double SLACK = 30;

  private static final double ROUGHLY = 1;
  private static final double CLOSELY = 0.1;

  private record Rated(Scene scene, double cost) {}

  private final Misfit misfit;
  private Scene scene;
  private Objective objective;

  private Search(Misfit misfit, Scene start) {
    this.misfit = misfit;
    moveTo(start);
  }

  /**
   * The errors that explain the rest of the data, with the scene of the blobs.
   *
   * @param sketch the empty scene for all rounds but the last, which may have a coarser mesh
   */
  static ErrorModel run(Scene empty, Scene sketch, double[] data, Progress progress) {
    ErrorModel errors = ErrorModel.first(empty, data);
    try (Progress.Task task = progress.start("Fitting shapes", ROUNDS)) {
      for (int round = 1; round <= ROUNDS; round++) {
        Scene start = round < ROUNDS ? errors.scene.on(sketch) : errors.scene;
        var search = new Search(errors.misfit(start), start);
        search.settle();
        search.removeBlobs();
        search.addBlobs();
        if (round == 2) {
          search.split();
        }
        if (round == 2
            || (round > 2
                && search.scene.blobs.stream().anyMatch(blob -> blob.weakness() > WEAK / 2))) {
          search.changeContrasts();
        }
        errors =
            round < ROUNDS
                ? errors.at(search.scene.on(empty), empty, data).learnt(data)
                : errors.at(search.finished(), empty, data);
        task.step();
      }
    }
    return errors;
  }

  private void moveTo(Scene next) {
    scene = next;
    objective = new Objective(misfit.temperedFor(next));
  }

  private void settle() {
    moveTo(objective.descend(scene, (steps, value, gain) -> steps < STEPS && gain > ROUGHLY));
  }

  private Scene finished() {
    List<Blob> kept =
        scene.blobs.stream()
            .filter(blob -> scene.blobs.stream().noneMatch(blob::isSatelliteOf))
            .toList();
    return objective.descend(
        scene.with(kept), (steps, value, gain) -> steps < STEPS && gain > CLOSELY);
  }

  private void removeBlobs() {
    boolean removed = true;
    while (removed) {
      removed = tryBestOf(removal().stream().toList());
    }
  }

  private void addBlobs() {
    int before = scene.blobs.size();
    while (scene.blobs.size() < MOST_BLOBS && tryBestOf(additions())) {
      settle();
    }
    if (scene.blobs.size() > before) {
      removeBlobs();
    }
  }

  /**
   * One long or faded blob can stand for two neighbours, and then leaves no site that asks for
   * another.
   */
  private void split() {
    if (scene.blobs.size() < MOST_BLOBS
        && tryBestOf(
            scene.blobs.stream()
                .filter(blob -> blob.isLong() || blob.weakness() > FADED)
                .map(blob -> scene.replacing(blob, blob.halves()))
                .toList())) {
      settle();
    }
  }

  /** The prior has a hump between a strong and a weak blob, which descent does not cross. */
  private void changeContrasts() {
    if (tryBestOf(
        Parallel.map(
            scene.blobs,
            blob ->
                scene.replacing(
                    blob, List.of(blob.withWeakness(blob.weakness() < WEAK / 2 ? WEAK : 0)))))) {
      settle();
    }
  }

  /** Fits some scenes, and moves to the best if it beats the present one. */
  private boolean tryBestOf(List<Scene> starts) {
    if (starts.isEmpty()) {
      return false;
    }
    double toBeat = objective.cost(scene);
    double present = objective.at(scene);
    Optional<Rated> best =
        Parallel.map(starts, start -> fit(start, present, toBeat)).stream()
            .min(Comparator.comparingDouble(Rated::cost))
            .filter(rated -> rated.cost() < toBeat);
    best.ifPresent(rated -> moveTo(rated.scene()));
    return best.isPresent();
  }

  private Rated fit(Scene start, double present, double toBeat) {
    int added = start.blobs.size() - scene.blobs.size();
    double aim = present - Objective.BLOB_COST * added + SLACK * Math.max(0, -added);
    Scene fitted =
        objective.descend(
            start,
            (steps, value, gain) ->
                steps < STEPS && gain > ROUGHLY && (steps < 2 || value - PATIENCE * gain < aim));
    var own = new Objective(misfit.temperedFor(fitted));
    return new Rated(fitted, own.leastCost(fitted) < toBeat ? own.cost(fitted) : toBeat);
  }

  /** The scene without the blob that is least missed. */
  private Optional<Scene> removal() {
    return Parallel.map(
            scene.blobs,
            gone -> {
              Scene rest = scene.replacing(gone, List.of());
              var freedom = new BlobUncertainty(objective.misfit(), rest);
              double regained = freedom.gainOn(objective.misfit().residual(rest));
              return new Rated(rest, objective.at(rest) - regained);
            })
        .stream()
        .min(Comparator.comparingDouble(Rated::cost))
        .filter(rated -> rated.cost() < objective.at(scene) + HOPELESS)
        .map(Rated::scene);
  }

  /** Scenes with a small blob at the sites where it would explain most of the residual. */
  private List<Scene> additions() {
    Domain domain = scene.domain;
    var freedom = new BlobUncertainty(objective.misfit(), scene);
    double[] residual = objective.misfit().residual(scene);
    double[] unexplained = freedom.leftOf(residual);
    Matrix responses = objective.misfit().of(scene.atSites());
    double[] moments = new double[responses.rows()];
    double[] gains = new double[moments.length];
    Parallel.forRanges(
        moments.length,
        SITES_PER_TASK,
        (from, to) -> {
          for (int site = from; site < to; site++) {
            if (scene.contrasts[domain.siteCells[site]] == 0) {
              double[] response = responses.row(site);
              double pull = responses.dotRow(site, unexplained);
              moments[site] =
                  pull
                      / (responses.dotRow(site, response)
                          - StatUtils.sumSq(freedom.share(response))
                          + 1 / (MOMENT * MOMENT));
              gains[site] = Math.abs(moments[site]) < SPECK ? 0 : pull * moments[site] / 2;
            }
          }
        });
    List<Blob> found = new ArrayList<>();
    for (int site :
        IntStream.range(0, gains.length)
            .boxed()
            .sorted(Comparator.comparingDouble(site -> -gains[site]))
            .toList()) {
      Point place = domain.sites.get(site).point();
      if (found.size() < CANDIDATES
          && gains[site] > PROMISING * Objective.BLOB_COST
          && found.stream().allMatch(blob -> blob.centre.distanceTo(place) > APART)) {
        double radius =
            Math.pow(
                Math.abs(moments[site]) / Domain.unitBall(domain.dimension),
                1.0 / domain.dimension);
        int sign = moments[site] > 0 ? 1 : -1;
        found.add(
            Blob.round(
                domain.dimension, sign, place, Math.max(SMALLEST, Math.min(LARGEST, radius))));
      }
    }
    return Parallel.map(
        found, blob -> scene.with(Stream.concat(scene.blobs.stream(), Stream.of(blob)).toList()));
  }
}
