package eit.lacuna.bayesian;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Weighs two accounts of why redundant values disagree: independent noise, or a real device's
 * systematic errors, which can pass for signal.
 *
 * <p>It looks at the signs of the disagreements alone, so neither their size nor a few large ones
 * decide. Each of three sums of products of signs is near 0 under independent noise.
 */
final class DeviceErrors {
  /**
   * What a frame's redundant values show.
   *
   * @param noise their relative disagreement; 0 if there are none
   * @param redundant how many there are
   * @param caution the weight of systematic errors, from 0 to 1
   * @param relevance near 0 if the errors are too small to matter whatever their kind, else near 1
   */
  record Evidence(double noise, int redundant, double caution, double relevance) {}

  /** The spread of a standardised sum under each account. */
  private static final double INDEPENDENT = 1.3;

  private static final double SYSTEMATIC = 5;

  /** The log odds before the frame is seen, if the reference showed such errors and if not. */
  private static final double SUSPECTED = 5;

  private static final double UNSUSPECTED = -2;

  /** Errors well below this share of the signal do no harm. */
  private static final double HARMLESS = 0.002;

  private final boolean suspected;
  private final int redundant;
  private final List<int[]> drives = new ArrayList<>();

  /**
   * Two channels of one drive that share a measuring electrode, and 1 if they run the same way
   * round, else −1.
   */
  private final List<int[]> neighbours = new ArrayList<>();

  DeviceErrors(Protocol protocol, boolean suspected) {

    this.suspected = suspected;
    redundant = protocol.size() - protocol.equations().count();
    List<Channel> channels = protocol.channels();
    Map<ElectrodePattern, IntStream.Builder> byDrive = new LinkedHashMap<>();
    for (int i = 0; i < channels.size(); i++) {
      byDrive.computeIfAbsent(channels.get(i).currents(), unused -> IntStream.builder()).add(i);
    }
    for (IntStream.Builder members : byDrive.values()) {
      int[] drive = members.build().toArray();
      drives.add(drive);
      for (int a = 0; a < drive.length; a++) {
        ElectrodePattern first = channels.get(drive[a]).weights();
        for (int b = a + 1; b < drive.length; b++) {
          ElectrodePattern second = channels.get(drive[b]).weights();
          double shared = first.electrodes().mapToDouble(l -> first.at(l) * second.at(l)).sum();
          if (shared != 0) {
            neighbours.add(new int[] {drive[a], drive[b], shared < 0 ? 1 : -1});
          }
        }
      }
    }
  }

  /** With no redundant value nothing can be checked, so the worse account is taken. */
  Evidence in(Observation observed) {
    OptionalDouble noise = observed.reciprocityError();
    if (noise.isEmpty()) {
      return new Evidence(0, 0, 1, 1);
    }
    double size = noise.getAsDouble();
    double[] errors = observed.disagreements();
    double[] gains =
        MathArrays.ebeMultiply(errors, MathArrays.ebeSubtract(observed.values(), errors));
    double logOdds =
        (suspected ? SUSPECTED : UNSUSPECTED)
            + logRatio(amongNeighbours(errors, true))
            + logRatio(amongNeighbours(gains, false))
            + logRatio(withinDrives(gains));
    double relevance = suspected ? 1 : 1 / (1 + Math.pow(HARMLESS / size, 2));
    return new Evidence(size, redundant, relevance / (1 + Math.exp(-logOdds)), relevance);
  }

  private double amongNeighbours(double[] values, boolean directed) {
    double sum = 0;
    for (int[] pair : neighbours) {
      sum += (directed ? pair[2] : 1) * Math.signum(values[pair[0]] * values[pair[1]]);
    }
    return sum / Math.sqrt(Math.max(1, neighbours.size()));
  }

  private double withinDrives(double[] values) {
    double sum = 0;
    double pairs = 0;
    for (int[] drive : drives) {
      double total = 0;
      double count = 0;
      for (int channel : drive) {
        total += Math.signum(values[channel]);
        count += values[channel] == 0 ? 0 : 1;
      }
      sum += (total * total - count) / 2;
      pairs += count * (count - 1) / 2;
    }
    return sum / Math.sqrt(Math.max(1, pairs));
  }

  /** The logarithm of the ratio of the two normal densities. */
  private static double logRatio(double sum) {
    return Math.log(INDEPENDENT / SYSTEMATIC)
        + (Math.pow(sum / INDEPENDENT, 2) - Math.pow(sum / SYSTEMATIC, 2)) / 2;
  }
}
