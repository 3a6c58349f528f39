package eit.lacuna.studies.tanks;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Resolution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * A simulated tank and instrument with the protocol of the Kuopio challenge, and with errors of the
 * kinds and sizes that its training data shows. Every size here is a standard deviation.
 */
final class FlawedDevice {
  private static final int M = 32;

  /** Of the electrodes' ends along the rim, in radians. */
  private static final double PLACEMENT = 0.0015;

  private static final double CONTACT_IMPEDANCE = 1e-3;

  /** Between the reference and the frame. */
  private static final double DRIFT = 0.035;

  private static final double CONTACT_CHANGE = 2e-3;
  private static final double CURRENT_CHANGE = 5e-4;

  /** The amplitude of a wave in the background's conductivity. */
  private static final double UNEVENNESS = 1e-3;

  private static final double SOURCE_GAIN = 0.025;
  private static final double ELECTRODE_GAIN = 0.008;

  /** One electrode has a gain of this size, and another for every drive. */
  private static final double FAULT = 0.04;

  private static final double NOISE = 1e-4;
  private static final double RELATIVE_NOISE = 0.006;

  private static final List<ElectrodePattern> DRIVES = drives();
  private static final Protocol PROTOCOL =
      Protocol.of(M, DRIVES, ElectrodePattern.pairs(M, 0).subList(0, M - 1));

  private final RandomGenerator random;
  private final Mesh mesh;
  private final double[] sourceGains;
  private final Matrix electrodeGains;

  /** Counted from 0. */
  final int faultyElectrode;

  FlawedDevice(Mesher mesher, RandomGenerator random) {
    this.random = random;
    mesh =
        bent(
            new Disk(M, Math.PI / M, new Resolution(0.014, 0.004, 0.03))
                .turned(90, false)
                .simulationMesh(mesher, Phantom.EMPTY));
    sourceGains = draws(M, SOURCE_GAIN);
    faultyElectrode = random.nextInt(M);
    double[] gains = draws(M, ELECTRODE_GAIN);
    electrodeGains =
        Matrix.of(
            DRIVES.size(),
            M,
            (drive, l) ->
                1 + (l == faultyElectrode ? FAULT * (1 + random.nextGaussian()) : gains[l]));
  }

  /**
   * The difference that a conductivity, relative to the water's, makes at a level of the challenge.
   */
  Observation measure(ToDoubleFunction<Point> conductivity, int level) {
    double water = 1 + DRIFT * random.nextGaussian();
    var wave = new Point(2.5 * random.nextGaussian(), 2.5 * random.nextGaussian(), 0);
    double[] before = frame(point -> 1);
    double[] after =
        frame(
            point ->
                water
                    * (1 + UNEVENNESS * Math.sin(wave.dot(point) + 1))
                    * conductivity.applyAsDouble(point));
    List<Integer> missing = KuopioTarget.missingAt(level);
    return Observation.of(
        PROTOCOL,
        IntStream.range(0, after.length)
            .mapToDouble(
                i ->
                    missing.stream().anyMatch(l -> PROTOCOL.channels().get(i).uses(l - 1))
                        ? Double.NaN
                        : (after[i] - before[i]) * (1 + RELATIVE_NOISE * random.nextGaussian()))
            .toArray());
  }

  /** Each potential is amplified against the sink's, and only then are neighbours subtracted. */
  private double[] frame(ToDoubleFunction<Point> conductivity) {
    double[] exact =
        PROTOCOL.valuesOf(
            ForwardModel.of(
                    Conductivity.of(mesh, cell -> conductivity.applyAsDouble(mesh.centroid(cell))),
                    new ElectrodeModel(CONTACT_IMPEDANCE))
                .measurements());
    double[] contacts = draws(M, CONTACT_CHANGE / Math.sqrt(2));
    double[] currents = draws(M, CURRENT_CHANGE / Math.sqrt(2));
    double[] values = new double[exact.length];
    for (int d = 0; d < DRIVES.size(); d++) {
      ElectrodePattern drive = DRIVES.get(d);
      int source = drive.electrodes().filter(l -> drive.at(l) > 0).findFirst().orElseThrow();
      int sink = drive.electrodes().filter(l -> drive.at(l) < 0).findFirst().orElseThrow();
      double[] potentials = new double[M];
      for (int l = 1; l < M; l++) {
        potentials[l] = potentials[l - 1] - exact[d * (M - 1) + l - 1];
      }
      Arrays.setAll(potentials, l -> potentials[l] + contacts[l] * drive.at(l));
      double[] read = draws(M, NOISE);
      for (int l = 0; l < M; l++) {
        read[l] +=
            (potentials[l] - potentials[sink])
                * (1 + sourceGains[source] + currents[source])
                * electrodeGains.get(d, l);
      }
      for (int l = 0; l < M - 1; l++) {
        values[d * (M - 1) + l] = read[l] - read[l + 1];
      }
    }
    return values;
  }

  /** With the rim's nodes moved along it, so that no electrode is quite where the model has it. */
  private Mesh bent(Mesh round) {
    double[] shifts = draws(2 * M, PLACEMENT);
    double[] coordinates = new double[2 * round.nodeCount()];
    for (int node = 0; node < round.nodeCount(); node++) {
      Point point = round.node(node);
      double angle = Math.atan2(point.y(), point.x());
      double place = angle / Math.PI * M + 2 * M + 0.5;
      int end = (int) place;
      angle +=
          Math.pow(point.norm(), 6)
              * ((end + 1 - place) * shifts[end % shifts.length]
                  + (place - end) * shifts[(end + 1) % shifts.length]);
      coordinates[2 * node] = point.norm() * Math.cos(angle);
      coordinates[2 * node + 1] = point.norm() * Math.sin(angle);
    }
    return new Mesh(coordinates, round.cells(), round.electrodes(), Map.of());
  }

  private double[] draws(int count, double deviation) {
    return DoubleStream.generate(() -> deviation * random.nextGaussian()).limit(count).toArray();
  }

  /** Every other electrode drives: against the next such one, and against four fixed ones. */
  private static List<ElectrodePattern> drives() {
    List<Integer> driving = IntStream.range(0, M / 2).mapToObj(i -> 2 * i).toList();
    return Stream.concat(
            driving.stream().map(l -> ElectrodePattern.pair(l, (l + 2) % M)),
            Stream.of(0, 8, 16, 24)
                .flatMap(
                    sink ->
                        driving.stream()
                            .filter(l -> !l.equals(sink))
                            .map(l -> ElectrodePattern.pair(l, sink))))
        .toList();
  }
}
