package eit.lacuna.studies.tanks;

import static eit.lacuna.studies.tanks.PublicRecording.by;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.imaging.Analysis;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.simulation.Disk;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A real target whose whole adjacent matrix was measured.
 *
 * @param set the tank
 * @param all every value that was measured
 * @param outline where the objects are, if that is known
 */
record WholeMatrixTank(
    String set,
    String name,
    Pipeline pipeline,
    Observation all,
    MeasurementMatrix measured,
    Optional<Predicate<Point>> outline) {
  static final String KIT4 = "KIT4";
  static final String KUOPIO = "Kuopio";
  static final String RENSSELAER = "Rensselaer";

  /** KIT4's series 1 to 5, Kuopio's training targets and Rensselaer's phantom. */
  static List<WholeMatrixTank> all(Workbench bench) {
    List<WholeMatrixTank> all =
        new ArrayList<>(bench.map("KIT4", PublicRecording.KIT4_LOCAL, name -> kit4(bench, name)));
    KuopioTarget.training(bench.data(), 1).forEach(target -> all.add(kuopio(bench, target)));
    all.add(rensselaer(bench));
    return all;
  }

  /** What an ordinary instrument would have measured. */
  Observation undriven() {
    return Protocol.adjacent(measured.electrodes()).observe(measured);
  }

  static WholeMatrixTank rensselaer(Workbench bench) {
    Analysis analysis = PublicRecording.rensselaer(bench).analysis(UnaryOperator.identity());
    Observation all = analysis.recording().observation(0);
    return new WholeMatrixTank(
        RENSSELAER, "phantom", analysis.pipeline(), all, adjacentMatrix(all, 1), Optional.empty());
  }

  private static WholeMatrixTank kit4(Workbench bench, String name) {
    PublicRecording device =
        PublicRecording.kit4(bench, name).with(settings -> settings.driven(true));
    Analysis analysis = device.analysis(UnaryOperator.identity());
    Observation all = analysis.recording().observation(0);
    Findings shapes = device.image(by("shapes")).findings().orElseThrow();
    return new WholeMatrixTank(
        KIT4,
        name,
        analysis.pipeline(),
        all,
        adjacentEntries(all),
        Optional.of(point -> shapes.labels().applyAsInt(point) != Findings.BACKGROUND));
  }

  /** The entries that adjacent pairs have measured themselves, with NaN for all others. */
  static MeasurementMatrix adjacentEntries(Observation all) {
    Protocol adjacent = Protocol.skip(all.protocol().electrodes(), 0, 0);
    return Observation.of(adjacent, adjacent.takingFrom(all.protocol()).apply(all.values()))
        .entries();
  }

  /** Only every other electrode drives, so only those sixteen have a whole matrix. */
  private static WholeMatrixTank kuopio(Workbench bench, KuopioTarget target) {
    PublicRecording device = target.recording(bench).with(settings -> settings.driven(true));
    Recording recording = device.analysis(UnaryOperator.identity()).recording();
    Observation all = recording.observation(0);

    return new WholeMatrixTank(
        KUOPIO,
        String.valueOf(target.number()),
        Pipeline.of(bench.simulation(Disk.with(16).covering(0.25).turned(90, false)))
            .forDeviceOf(recording),
        all,
        adjacentMatrix(all, 2),
        Optional.of(KuopioTarget.inclusionsIn(target.truth())));
  }

  /**
   * The adjacent matrix of every so-manyth electrode in a frame, if all drives have the same
   * measurements and they determine it. It is not made symmetric, so it keeps the device's errors.
   */
  private static MeasurementMatrix adjacentMatrix(Observation all, int stride) {
    int m = all.protocol().electrodes();
    List<Channel> channels = all.protocol().channels();
    List<ElectrodePattern> probes = channels.stream().map(Channel::weights).distinct().toList();
    List<ElectrodePattern> drives =
        IntStream.range(0, channels.size() / probes.size())
            .mapToObj(k -> channels.get(k * probes.size()).currents())
            .toList();
    double[] values = all.values();
    Matrix table = Matrix.of(probes.size(), drives.size(), (j, k) -> values[k * probes.size() + j]);
    Matrix pairs =
        Matrix.of(
            m / stride, m, (j, l) -> l == j * stride ? 1 : l == (j + 1) * stride % m ? -1 : 0);
    return new MeasurementMatrix(
        combining(probes, pairs).times(table).times(combining(drives, pairs).transpose()));
  }

  /** For each row of a matrix, the least combination of some patterns that makes it. */
  private static Matrix combining(List<ElectrodePattern> patterns, Matrix wanted) {
    Matrix given = ElectrodePattern.asColumns(wanted.columns(), patterns);
    return wanted.times(Spectrum.pseudoinverse(given, 1e-5).transpose());
  }
}
