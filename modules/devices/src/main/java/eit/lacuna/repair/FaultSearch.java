package eit.lacuna.repair;

import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** Reads a recording once, and follows every electrode and witness through it. */
final class FaultSearch {
  /**
   * The prior odds against the start or the end of a spell. Witnesses are many, and scatter more.
   */
  private static final double ELECTRODE_SWITCH = 8;

  private static final double WITNESS_SWITCH = 12;

  /**
   * All values change by one factor if it is this far from 1, and they scatter by a tenth of that.
   */
  private static final double GAIN_STEP = 0.1;

  /** So many values are judged at a time. */
  private static final int BATCH = 400_000;

  /** What is certain, or has been shown to fail. */
  final Timeline faults;

  final List<Finding> suspects = new ArrayList<>();

  /** The factor by which all values change, at each frame where they do. */
  final NavigableMap<Integer, Double> gainChanges = new TreeMap<>();

  private final Signals signals;
  private final Chain[] chains;

  FaultSearch(FrameJudge judge, SpellReview review, Progress.Task task) {
    signals = judge.signals;
    Witnesses witnesses = judge.witnesses;
    Calibration calibration = judge.calibration;
    int frames = signals.raw.frames();
    int m = signals.wiring.electrodes;
    chains = new Chain[m + witnesses.count];
    Arrays.setAll(chains, i -> new Chain(i < m ? ELECTRODE_SWITCH : WITNESS_SWITCH));
    faults = new Timeline(signals.wiring, frames);
    int batch = Math.max(64, BATCH / signals.wiring.size);
    for (int first = 0; first < frames; first += batch) {
      follow(judge, first, Math.min(batch, frames - first), task);
    }
    for (int e = 0; e < m; e++) {
      boolean throughout = calibration.noisyElectrodes.get(e);
      for (Sets.Run run : spellsOf(chains[e], throughout)) {
        Spell spell = Spell.ofElectrode(run.first(), run.last(), e, false);
        if (throughout && review.isOneSided(e)) {
          suspects.add(new Finding(spell, Evidence.ONE_SIDED, Double.NaN));
        } else if (witnesses.arePairs(witnesses.of(e))) {
          faults.add(review.onset(e, run.first(), run.last()), run.last(), Faults.of(spell));
        } else if (review.isRougherThanAnyBody(e, run.first(), run.last())) {
          faults.add(spell);
        } else {
          suspects.add(new Finding(spell, Evidence.RESTLESS, Double.NaN));
        }
      }
    }
    // Too few frames cannot tell a failing channel from one that the device always gets wrong.
    for (int w = 0; w < witnesses.count && frames >= Repair.LEAST_FRAMES; w++) {
      for (Sets.Run run : spellsOf(chains[m + w], calibration.noisyWitnesses.get(w))) {
        BitSet blamed = review.blamedFor(w, run.first(), run.last(), faults);
        faults.add(run.first(), run.last(), new Faults(new BitSet(), blamed));
      }
    }
    for (int e : calibration.miscalibrated.stream().toArray()) {
      double size = Robust.median(witnesses.of(e), w -> Math.abs(calibration.offsets[w]));
      suspects.add(
          new Finding(Spell.ofElectrode(0, frames - 1, e, false), Evidence.CALIBRATION, size));
    }
  }

  private List<Sets.Run> spellsOf(Chain chain, boolean throughout) {
    int frames = signals.raw.frames();
    chain.settle(frames);
    return throughout ? List.of(new Sets.Run(0, frames - 1)) : Sets.runs(chain.failing);
  }

  /** Judges some frames at once, and takes them in their order. */
  private void follow(FrameJudge judge, int first, int count, Progress.Task task) {
    Map<Integer, double[]> read = new ConcurrentHashMap<>();
    IntFunction<double[]> at = t -> read.computeIfAbsent(t, signals::at);
    List<FrameJudge.Verdict> verdicts = Parallel.mapRange(count, i -> judge.judge(at, first + i));
    List<Double> gains = Parallel.mapRange(count, i -> commonFactor(first + i));
    for (int t = first; t < first + count; t++) {
      Faults certain = verdicts.get(t - first).certain();
      double[] odds = verdicts.get(t - first).odds().odds;
      boolean lost = !certain.isEmpty() && !signals.wiring.bears(certain);
      for (int i = 0; i < chains.length; i++) {
        chains[i].take(t, lost ? Double.NEGATIVE_INFINITY : odds[i]);
      }
      faults.add(t, t, certain);
      if (!gains.get(t - first).isNaN() && !gainChanges.containsKey(t - 1)) {
        gainChanges.put(t, gains.get(t - first));
      }
      task.step();
    }
  }

  /**
   * The factor by which a frame has changed, if it is far from 1 and the same on all channels; else
   * NaN.
   */
  private double commonFactor(int frame) {
    // The change may come in the middle of the frame between.
    double[] before = signals.raw.values(Math.max(0, frame - 2));
    double[] now = signals.raw.values(frame);
    double factor = Robust.median(signals.strong, c -> Math.abs(now[c] / before[c]));
    double scatter =
        Robust.median(signals.strong, c -> Math.abs(Math.abs(now[c] / before[c]) / factor - 1));
    double size = Math.abs(Math.log(factor));
    return size > GAIN_STEP && scatter < GAIN_STEP * Math.min(1, size) ? factor : Double.NaN;
  }
}
