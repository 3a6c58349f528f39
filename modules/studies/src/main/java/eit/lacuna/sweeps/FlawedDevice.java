package eit.lacuna.sweeps;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;

/**
 * The {@code [device]} table of a simulated case: errors that are not independent noise. Each is
 * the standard deviation of a share, and docs/studies.md says where the presets' come from.
 *
 * @param gain of each electrode's amplifier, and of its current source
 * @param placement of each electrode along each axis, in distances to its nearest neighbour
 * @param contact of the change in each contact's resistance, over the mean driven voltage
 * @param drift of the whole body's conductivity between the reference and the frame
 * @param noise the norm of the noise over that of the measured voltages
 */
record FlawedDevice(double gain, double placement, double contact, double drift, double noise) {
  private static final Map<String, FlawedDevice> PRESETS =
      Map.of(
          "none", new FlawedDevice(0, 0, 0, 0, 0),
          "kit4", new FlawedDevice(0.01, 0.006, 0.0012, 0.026, 0.001),
          "kuopio", new FlawedDevice(0.008, 0.008, 0.002, 0.035, 0.004));

  /** Draws are cut off at so many deviations. With {@link #LARGEST}, no cell is turned over. */
  private static final double CUT = 3;

  private static final double LARGEST = 0.1;

  /** Empty for a device with no such errors. */
  static Optional<FlawedDevice> of(CaseValues values) {
    FlawedDevice preset =
        Objects.requireNonNull(
            PRESETS.get(values.choice("device.preset", List.of("none", "kit4", "kuopio"))));
    var device =
        new FlawedDevice(
            share(values, "device.gain", preset.gain),
            share(values, "device.placement", preset.placement),
            share(values, "device.contact", preset.contact),
            share(values, "device.drift", preset.drift),
            preset.noise);
    return device.equals(PRESETS.get("none")) ? Optional.empty() : Optional.of(device);
  }

  private static double share(CaseValues values, String key, double usual) {
    if (values.number(key, usual) > LARGEST) {
      throw values.fault(
          key, key + " is over the limit of " + LARGEST, "Give a share, such as 0.01 for 1 %.");
    }
    return values.number(key, usual);
  }

  /** V as one such device would measure it with no noise, driven entries included. */
  MeasurementMatrix difference(
      Conductivity before, Conductivity after, ElectrodeModel electrodes, long seed) {
    var random = new SplittableRandom(seed);
    DoubleSupplier draw = () -> Math.max(-CUT, Math.min(CUT, random.nextGaussian()));
    Mesh mesh = misplaced(before.mesh(), draw);
    double water = 1 + drift * draw.getAsDouble();
    List<ForwardModel> models =
        ForwardModel.both(
            Conductivity.of(mesh, before::at),
            Conductivity.of(mesh, cell -> water * after.at(cell)),
            electrodes);
    Matrix reference = models.get(0).measurements().values();
    int m = reference.rows();
    // From the electrodes' potentials to the adjacent pairs' voltages, and back to a mean of 0.
    Matrix pairs = Matrix.of(m, m, (j, l) -> l == j ? 1 : l == (j + 1) % m ? -1 : 0);
    Matrix potentials = Matrix.of(m, m, (l, j) -> 0.5 - (Math.floorMod(j - l, m) + 0.5) / m);
    DoubleFunction<Matrix> drawn =
        deviation ->
            pairs.times(Matrix.of(m, m, (j, k) -> j == k ? deviation * draw.getAsDouble() : 0));
    Matrix contacts = drawn.apply(contact * reference.trace() / m).times(pairs.transpose());
    Matrix amplifiers = Matrix.identity(m).plus(drawn.apply(gain).times(potentials));
    Matrix sources = Matrix.identity(m).plus(drawn.apply(gain).times(potentials));
    Matrix change = models.get(1).measurements().values().minus(reference).plus(contacts);
    return new MeasurementMatrix(amplifiers.times(change).times(sources.transpose()));
  }

  /** Each electrode takes the nodes around it along, up to its nearest neighbour. */
  private Mesh misplaced(Mesh exact, DoubleSupplier draw) {
    List<Point> centres = exact.electrodeCentres();
    List<UnaryOperator<Point>> shifts = new ArrayList<>();
    for (Point centre : centres) {
      double reach =
          centres.stream().mapToDouble(centre::distanceTo).filter(d -> d > 0).min().orElseThrow();
      Point shift =
          new Point(draw.getAsDouble(), draw.getAsDouble(), draw.getAsDouble())
              .times(placement * reach);
      shifts.add(node -> shift.times(Math.max(0, 1 - node.distanceTo(centre) / reach)));
    }
    return exact.moved(
        node -> shifts.stream().map(each -> each.apply(node)).reduce(node, Point::plus));
  }
}
