package eit.lacuna.synthetic;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Region;
import eit.lacuna.support.Parallel;
import java.util.List;
import java.util.Random;

/**
 * A simulated chest on the unit disk: two lungs that breathe out of step, a beating heart, and a
 * step of the airway pressure. Its frames are those of the full forward model.
 */
public final class BreathingChest extends ChangingBody {
  /** Frames per breath and per heartbeat. */
  private static final double BREATH = 23.7;

  private static final double BEAT = 6.1;

  /**
   * Simulates a recording.
   *
   * @param seed varies the depth of the breaths and their sharing between the lungs
   */
  public BreathingChest(Mesh disk, int frames, long seed) {
    super(breaths(disk, frames, seed));
  }

  private static List<MeasurementMatrix> breaths(Mesh disk, int frames, long seed) {
    var random = new Random(seed);
    double lag = 0.3 + 0.5 * random.nextDouble();
    double share = 0.7 + 0.6 * random.nextDouble();
    double wander = 2 * Math.PI * random.nextDouble();
    ForwardModel rest = ForwardModel.of(Conductivity.uniform(disk, 1), ElectrodeModel.SHUNT);
    return Parallel.mapRange(
        frames,
        t -> {
          double phase = 2 * Math.PI * t / BREATH;
          double depth = 0.1 * (1 + 0.3 * Math.sin(phase / 4.3 + wander));
          double pressure = t > 0.4 * frames ? 0.12 : 0;
          Conductivity chest =
              Conductivity.uniform(disk, 1)
                  .with(
                      oval(-0.45, 0, 0.3, 0.5),
                      0.3 * Math.exp(-pressure - depth * share * Math.sin(phase)))
                  .with(
                      oval(0.47, -0.05, 0.27, 0.45),
                      0.3 * Math.exp(-pressure / 2 - depth * Math.sin(phase - lag)))
                  .with(
                      oval(0.08, 0.42, 0.2, 0.2),
                      2 * Math.exp(0.05 * Math.sin(2 * Math.PI * t / BEAT)));
          return rest.at(chest).measurements();
        });
  }

  private static Region oval(double x, double y, double width, double height) {
    return Region.where(point -> Math.hypot((point.x() - x) / width, (point.y() - y) / height) < 1);
  }
}
