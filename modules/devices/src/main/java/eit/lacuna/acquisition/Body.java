package eit.lacuna.acquisition;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.repair.AdjacentMatrices;
import eit.lacuna.simulation.Disk;
import eit.lacuna.support.Lazy;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.util.MathUtils;

/**
 * A uniform body with its electrodes, whose voltages need no mesh.
 *
 * <p>A flat one is a {@link Rim} with perfectly conducting electrodes along it. In a deep one the
 * electrodes are points, and the potential at the distance d is α / d − (1 − α) log d. That is the
 * flat body's law for α = 0, and that of a half-space for α = 1.
 */
public final class Body {
  /** Each kind fits some of the parameters, and has so many unusual features for its prior. */
  enum Kind {
    /** The disk with the electrodes that the user has stated, or else with small ones. */
    STATED(0),
    ROUND(0),
    /** With an outline, along which each electrode is a little off its place. */
    SHAPED(8),
    DEEP(2),
    DEEP_AND_SHAPED(5),
    /** Two rings, with the electrodes evenly spaced and up and down by turns. */
    ZIGZAG(6),
    /** Two rings, with each even electrode under the odd one before it. */
    ODD_AND_EVEN(6),
    /** The same places, numbered down, along, up, along. */
    SQUARE(6),
    /** The same places, numbered ring by ring. */
    RING_BY_RING(6);

    final int features;

    Kind(int features) {
      this.features = features;
    }

    boolean isFlat() {
      return compareTo(DEEP) < 0;
    }

    boolean hasTwoRings() {
      return compareTo(ZIGZAG) >= 0;
    }
  }

  /** Electrodes whose coverage differs by less make as good a model. */
  public static final double LIKE_COVERAGE = 0.15;

  /** The places of α, of the distance between two rings, and of the coverage's square. */
  private static final int DEPTH = Rim.PARAMETERS;

  private static final int GAP = DEPTH + 1;
  static final int WIDTH = GAP + 1;

  /** From here on stand the electrodes' shifts, over their spacing. */
  private static final int SHIFTS = WIDTH + 1;

  /** The prior deviation of each of those parameters, and last of a shift. */
  private static final double[] DEVIATIONS = {0.5, 0.5, 0.1, 0.1, 0.1, 0.1, 0.5, 0.5, 0.3, 0.1};

  private static final double LEAST_COVERAGE = 0.05;
  private static final double MOST_COVERAGE = 0.9;

  /** More electrodes are taken for points, since their size would take too long to solve for. */
  private static final int MOST_SIZED = 128;

  final Kind kind;
  private final double[] parameters;
  private final Lazy<MeasurementMatrix> solved = new Lazy<>();

  private Body(Kind kind, double[] parameters) {
    this.kind = kind;
    this.parameters = parameters;
  }

  /** The unit disk whose electrodes cover a share of the rim, or else are points. */
  public static Body disk(int electrodes, OptionalDouble coverage) {
    double[] parameters = new double[SHIFTS + electrodes];
    parameters[WIDTH] = Math.pow(coverage.orElse(0), 2);
    return new Body(Kind.STATED, parameters);
  }

  /** The same body as one of another kind; what is new to it starts halfway. */
  Body as(Kind other) {
    return as(other, 0.4);
  }

  /** The same, with the distance between its rings if it has two. */
  Body as(Kind other, double gap) {
    double[] own = parameters.clone();
    own[DEPTH] = other.isFlat() ? 0 : 0.5;
    own[WIDTH] = own[WIDTH] > 0 ? own[WIDTH] : 0.25;
    own[GAP] = other.hasTwoRings() ? gap : 0;

    return new Body(other, own);
  }

  /** Of the same kind, with the flat body's law. */
  Body flattened() {
    double[] own = parameters.clone();
    own[DEPTH] = 0;
    return new Body(kind, own);
  }

  /** With some numbers added to the {@link #free} parameters, as far as the coverage allows. */
  Body moved(double[] steps) {
    int[] free = free();
    double[] own = parameters.clone();
    Arrays.setAll(
        own,
        at -> own[at] + (ArrayUtils.contains(free, at) ? steps[ArrayUtils.indexOf(free, at)] : 0));
    int m = electrodes();
    double room =
        IntStream.range(0, m)
            .mapToDouble(l -> 1 + own[SHIFTS + (l + 1) % m] - own[SHIFTS + l])
            .min()
            .orElseThrow();
    own[DEPTH] = Math.max(0, Math.min(1, own[DEPTH]));
    double widest = Math.max(0, MOST_COVERAGE * room);
    own[WIDTH] = Math.min(widest * widest, Math.max(LEAST_COVERAGE * LEAST_COVERAGE, own[WIDTH]));
    return own[WIDTH] > 0 ? new Body(kind, own) : this;
  }

  /** The places of the parameters that a body of this kind fits. */
  int[] free() {
    return switch (kind) {
      case STATED -> new int[0];
      case ROUND -> new int[] {WIDTH};
      case SHAPED ->
          IntStream.range(0, parameters.length).filter(at -> at < DEPTH || at >= WIDTH).toArray();
      case DEEP -> new int[] {DEPTH};
      case DEEP_AND_SHAPED -> IntStream.rangeClosed(0, DEPTH).toArray();
      case ZIGZAG, ODD_AND_EVEN, SQUARE, RING_BY_RING -> new int[] {0, 1, DEPTH, GAP};
    };
  }

  /** A parameter over its prior deviation. */
  double standardised(int place) {
    return parameters[place] / deviation(place);
  }

  static double deviation(int place) {
    return DEVIATIONS[Math.min(place, SHIFTS)];
  }

  /** {@return the number of electrodes} */
  public int electrodes() {
    return parameters.length - SHIFTS;
  }

  /** {@return the share of the rim under electrodes} */
  public double coverage() {
    return Math.sqrt(parameters[WIDTH]);
  }

  /** {@return whether the reference has shown electrodes of another size than was assumed} */
  public boolean showsCoverage() {
    return kind == Kind.ROUND || kind == Kind.SHAPED;
  }

  /** {@return whether it is a disk with even electrodes} */
  public boolean isFlatAndRound() {
    return kind.isFlat() && !isShaped();
  }

  /** {@return whether it is flat, and no disk with even electrodes} */
  public boolean isShaped() {
    return kind == Kind.SHAPED;
  }

  /** {@return whether its electrodes lie in two planes} */
  public boolean hasTwoRings() {
    return kind.hasTwoRings();
  }

  /** {@return the shortest radius over the longest} */
  public double roundness() {
    return new Rim(parameters).roundness();
  }

  /** {@return how far the worst electrode is off its place, over their spacing} */
  public double largestShift() {
    return Arrays.stream(parameters).skip(SHIFTS).map(Math::abs).max().orElseThrow();
  }

  /** {@return its matrix U for the conductivity 1} */
  public MeasurementMatrix measurements() {
    return solved.get(this::solve);
  }

  private MeasurementMatrix solve() {
    if (!kind.isFlat() || coverage() == 0 || electrodes() > MOST_SIZED) {
      return ofPoints();
    }
    var rim = new Rim(parameters);
    double[] ends = Arrays.stream(ends()).map(rim::angleAt).toArray();
    return ElectrodeRing.measurements(ends);
  }

  /** U for points at the electrodes' middles. */
  MeasurementMatrix ofPoints() {
    int m = electrodes();
    double[] angles = angles();
    double depth = parameters[DEPTH];
    // A small electrode has the potential of a point at a quarter of its width.
    double nearest = Disk.with(m).width() / 4;
    double[][] potentials = new double[m][m];
    for (int j = 0; j < m; j++) {
      for (int k = 0; k <= j; k++) {

        double chord = 2 * Math.sin((angles[j] - angles[k]) / 2);
        double height = ringOf(j) == ringOf(k) ? 0 : parameters[GAP];
        double distance = Math.max(nearest, Math.sqrt(chord * chord + height * height));
        potentials[j][k] = (depth / distance - (1 - depth) * Math.log(distance)) / Math.PI;
        potentials[k][j] = potentials[j][k];
      }
    }
    return AdjacentMatrices.ofPotentials(m, (j, k) -> potentials[j][k]);
  }

  /** The electrodes' angles on the disk that has this body's voltages. */
  double[] angles() {
    var rim = new Rim(parameters);
    return IntStream.range(0, electrodes()).mapToDouble(l -> rim.angleAt(placeOf(l))).toArray();
  }

  /** The mesh of the unit disk with even electrodes, bent into this flat body. */
  public Mesh bend(Mesh disk) {
    int m = electrodes();
    Point first = disk.electrodeCentre(0);
    double direction = Math.signum(first.cross(disk.electrodeCentre(1)).z());
    Simplices edges = disk.electrodes().get(0);
    double half =
        IntStream.range(0, edges.count()).mapToDouble(i -> disk.measure(edges, i)).sum() / 2;
    double[] ends = ends();
    // From the start of the first electrode round to it again, and a little beyond for rounding.
    double[] from = new double[2 * m + 2];
    double[] to = new double[from.length];
    Arrays.setAll(from, i -> 2 * Math.PI * Math.floorDiv(i, 2) / m + (i % 2 == 0 ? -half : half));
    Arrays.setAll(to, i -> 2 * Math.PI * (ends[i % ends.length] + Math.floorDiv(i, ends.length)));
    UnivariateFunction along = new LinearInterpolator().interpolate(from, to);
    UnaryOperator<Complex> filling = new Rim(parameters).filling();
    double start = Math.atan2(first.y(), first.x());
    return disk.moved(
        node -> {
          double angle =
              MathUtils.normalizeAngle(
                  direction * (Math.atan2(node.y(), node.x()) - start), Math.PI);
          // The electrodes' shifts fade towards the centre.
          double shifted = angle + Math.pow(node.norm(), 3) * (along.value(angle) - angle);
          Complex z = filling.apply(ComplexUtils.polar2Complex(node.norm(), shifted));
          Complex placed =
              (direction < 0 ? z.conjugate() : z).multiply(ComplexUtils.polar2Complex(1, start));
          return new Point(placed.getReal(), placed.getImaginary(), 0);
        });
  }

  /** Both ends of each electrode, in turns along the outline. */
  private double[] ends() {
    int m = electrodes();
    return IntStream.range(0, 2 * m)
        .mapToDouble(i -> placeOf(i / 2) + (i % 2 - 0.5) * coverage() / m)
        .toArray();
  }

  /** An electrode's middle, in turns along the outline. */
  private double placeOf(int electrode) {
    int m = electrodes();
    double spacings =
        switch (kind) {
          case ODD_AND_EVEN, SQUARE -> electrode - electrode % 2;
          case RING_BY_RING -> 2 * electrode % m;
          default -> electrode + parameters[SHIFTS + electrode];
        };
    return spacings / m;
  }

  private int ringOf(int electrode) {
    return switch (kind) {
      case ZIGZAG, ODD_AND_EVEN -> electrode % 2;
      case SQUARE -> (electrode + 1) / 2 % 2;
      case RING_BY_RING -> 2 * electrode / electrodes();
      default -> 0;
    };
  }
}
