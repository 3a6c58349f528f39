package eit.lacuna.direct;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Parameter;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Notice;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;

/** The D-bar method with the scattering transform t^exp; the module's README has the formulas. */
public final class Dbar implements ImagingMethod {
  private static final Parameter<Double> TRUNCATION =
      Parameter.number(
          "truncation",
          0,
          0,
          15,
          "The radius at which the scattering transform is cut off; more is sharper, and 0 takes it from the noise.");
  private static final Parameter<Boolean> ABSOLUTE =
      Parameter.flag("absolute", false, "Show σ itself, in place of log(σ/σ₀).");

  private static final Notice.Kind RADIUS =
      Notice.remark(
          "truncation",
          "D-bar cuts off at the radius {radius:2}, from the noise and the number of electrodes (‹set› truncation=R overrides)");
  private static final Notice.Kind UNSOLVED =
      Notice.warning(
          "dbar-unsolved",
          "the D-bar equation has no positive solution in a part of the image, which is wrong there and may have ripples elsewhere; the truncation radius is too large for this data");
  private static final Notice.Kind TOO_FAR =
      Notice.warning(
          "dbar-too-far",
          "this data bears a truncation radius of about {radius:2}; beyond that the image fills with ripples that are not in the body");

  /** Where the equation fails, the image has this μ. */
  private static final double LEAST_ROOT = 0.05;

  /** A radius that is set may exceed the automatic one by so much without a warning. */
  private static final double LATITUDE = 1;

  @Override
  public Description description() {
    return Description.of(
            "dbar", "The D-bar method: the conductivity itself, smoothed, with no starting guess.")
        .with(TRUNCATION, ABSOLUTE)
        .absoluteIf(settings -> settings.get(ABSOLUTE))
        .needing(Need.WHOLE_MATRIX, Need.WHOLE_BODY, Need.TWO_DIMENSIONS, Need.UNIFORM_BACKGROUND)
        .showing(settings -> settings.get(ABSOLUTE) ? "conductivity σ (model units)" : "log(σ/σ₀)");
  }

  @Override
  public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
    Mesh mesh = problem.mesh();
    CellSet pixels = problem.pixels();
    Harmonics harmonics = Harmonics.of(problem);
    var background = new Background(problem);
    List<Complex> places =
        pixels.stream().mapToObj(cell -> harmonics.placeOf(mesh.centroid(cell))).toList();
    var interpolations = new Memo<Double, SmoothFunction>();
    var transforms = new Memo<List<Integer>, CauchyTransform>();
    boolean absolute = settings.get(ABSOLUTE);
    double reference = problem.reference().background().at(0);
    return (observed, context) -> {
      Background.Split split = background.split(context.matrix());
      var scattering = new Scattering(harmonics, split.local());
      // The model's errors, which cancel in a difference, show only in the completion's.
      double radius =
          radius(
              scattering.radius(absolute ? context.noiseLevel() : context.measurementNoise()),
              settings,
              context);
      List<Integer> grid = DbarEquation.gridFor(radius);
      var equation =
          new DbarEquation(
              transforms.get(grid, () -> new CauchyTransform(grid.get(0), grid.get(1))),
              radius,
              scattering::at);
      // The image holds no frequency much over 2R. Frames with about the same R share their nodes.
      double frequency = Math.ceil(2 * Math.max(2, radius));
      double[] values =
          interpolations
              .get(frequency, () -> new SmoothFunction(places, frequency))
              .of(place -> 2 * Math.log(Math.max(LEAST_ROOT / 2, equation.at(place).orElse(0))));
      if (StatUtils.min(values) < 2 * Math.log(LEAST_ROOT)) {
        context.notes().add(UNSOLVED.of());
      }
      double drift = Math.log(split.ratio());
      Arrays.setAll(values, i -> drift + Math.max(2 * Math.log(LEAST_ROOT), values[i]));
      if (absolute) {
        Arrays.setAll(values, i -> reference * Math.exp(values[i]));
      }
      return Reconstruction.of(new PixelImage(mesh, pixels, values));
    };
  }

  private static double radius(double bearable, Settings settings, Context context) {
    double given = settings.get(TRUNCATION);
    if (given == 0) {
      context.notes().add(RADIUS.of(bearable));
      return bearable;
    }
    if (given > bearable + LATITUDE) {
      context.notes().add(TOO_FAR.of(bearable));
    }
    return given;
  }
}
