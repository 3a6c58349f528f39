package eit.lacuna.synthetic;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.support.Memo;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The frames of a body that changes, from the full forward model, and a sound device for them. */
public class ChangingBody {
  /** What happens to a still body. */
  public enum Event {
    /** An object is put in at once, and later taken out. */
    APPEARS,
    /** It is put in at once, and stays. */
    STAYS,
    /** It touches the wall at an electrode, for a while. */
    TOUCHES_THE_WALL,
    /** It does so for one frame. */
    FLASHES,
    /** It moves along the wall, by about half an electrode's spacing in each frame. */
    ROLLS
  }

  private final List<MeasurementMatrix> matrices;

  ChangingBody(List<MeasurementMatrix> matrices) {
    this.matrices = matrices;
  }

  /** A uniform body with an object whose size, place, contrast and times are drawn from a seed. */
  public static ChangingBody of(Mesh mesh, Event event, int frames, long seed) {
    var random = new SplittableRandom(seed);
    int m = mesh.electrodes().size();
    int electrode = random.nextInt(m);
    double radius = random.nextDouble(0.08, 0.25);
    double conductivity = Math.pow(random.nextBoolean() ? 100 : 0.01, random.nextDouble(0.3, 1));
    double depth =
        event == Event.APPEARS || event == Event.STAYS
            ? random.nextDouble(0.75)
            : 1 - radius * random.nextDouble(0.5, 1);
    int first = random.nextInt(frames / 6, frames / 2);
    int end =
        event == Event.STAYS
            ? frames
            : first + (event == Event.FLASHES ? 1 : random.nextInt(frames / 6, frames / 2));
    ForwardModel rest = ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT);
    var solved = new Memo<Integer, MeasurementMatrix>();
    IntFunction<MeasurementMatrix> after =
        steps -> {
          Point centre =
              mesh.electrodeCentre((electrode + steps / 2) % m)
                  .plus(mesh.electrodeCentre((electrode + (steps + 1) / 2) % m))
                  .times(depth / 2);
          Region object = Region.where(at -> at.distanceTo(centre) < radius);
          return solved.get(
              steps, () -> rest.at(rest.conductivity().with(object, conductivity)).measurements());
        };
    return new ChangingBody(
        IntStream.range(0, frames)
            .mapToObj(
                t ->
                    t < first || t >= end
                        ? rest.measurements()
                        : after.apply(event == Event.ROLLS ? t - first : 0))
            .toList());
  }

  /** The mesh of a disk, pressed along y into an oval with that ratio of its axes. */
  public static Mesh oval(Mesh disk, double ratio) {
    return disk.moved(node -> new Point(node.x(), ratio * node.y(), 0));
  }

  /**
   * What a device records, a row per frame.
   *
   * @param noise the standard deviation over the median value; each channel's gain is off by ten
   *     times that
   */
  public double[][] record(Protocol protocol, double noise, long seed) {
    double[] first = protocol.valuesOf(matrices.get(0));
    double typical = Arrays.stream(first).map(Math::abs).sorted().toArray()[first.length / 2];
    double[] gains =
        new Random(0)
            .doubles(first.length)
            .map(u -> 1 + 10 * noise * Math.sqrt(12) * (u - 0.5))
            .toArray();
    var random = new Random(seed);
    double[][] rows = matrices.stream().map(protocol::valuesOf).toArray(double[][]::new);
    for (double[] row : rows) {
      Arrays.setAll(row, c -> gains[c] * row[c] + noise * typical * random.nextGaussian());
    }
    return rows;
  }
}
