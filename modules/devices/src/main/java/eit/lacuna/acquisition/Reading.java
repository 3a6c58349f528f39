package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.ReadingLimits.LEAST_FILL_VALUE;
import static eit.lacuna.acquisition.ReadingLimits.SAMPLED_FRAMES;
import static eit.lacuna.acquisition.ReadingLimits.SIDEWAYS;

import eit.lacuna.formats.Edits;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * One way to read an array as frames.
 *
 * @param framing how the frames lie in the array, in words
 * @param imaginary empty for real data
 */
record Reading(
    Arrangement arrangement,
    String framing,
    int frames,
    Placing placing,
    Lookup real,
    Optional<Lookup> imaginary) {
  /** The number at a position in a frame. */
  interface Lookup {
    double at(int frame, int position);
  }

  /** The way back: it writes a value into the array or, if that is given, its error bar. */
  interface Placing {
    void put(int frame, int position, Complex value, Optional<Complex> error, Edits.Sink sink);
  }

  static final String ROWS = "in rows";
  static final String COLUMNS = "in columns";
  private static final String BLOCKS = "as matrices";

  /** All readings that the array's shape allows; the first is the plain matrix, if that is one. */
  static List<Reading> all(NumericArray array, IntFunction<List<Arrangement>> ofLength) {
    List<Integer> shape = array.shape().stream().filter(n -> n != 1).toList();
    List<Reading> readings = new ArrayList<>();
    if (array.size() == 0 || shape.isEmpty() || shape.size() > 3) {
      return readings;
    }
    int first = shape.get(0);
    int last = shape.get(shape.size() - 1);
    if (shape.size() == 1) {
      ofLength.apply(first).forEach(a -> readings.add(of(array, a, "", 1, (f, i) -> i)));
    } else if (shape.size() == 2) {
      // A block has about as many rows as columns, so these few heights cover stacked matrices.
      IntStream near = IntStream.of(0, 3, -3, 1, -1, 2, -2, 4, -4).map(more -> last + more);
      for (int height : IntStream.concat(IntStream.of(first), near).distinct().toArray()) {
        if (height > 0 && first % height == 0) {
          IntBinaryOperator stacked = (f, cell) -> f * height * last + cell;
          addBlocks(readings, array, ofLength, first / height, height, last, stacked);
        }
      }
      ofLength
          .apply(last)
          .forEach(a -> readings.add(of(array, a, ROWS, first, (f, i) -> f * last + i)));
      ofLength
          .apply(first)
          .forEach(a -> readings.add(of(array, a, COLUMNS, last, (f, i) -> i * last + f)));
    } else {
      int middle = shape.get(1);
      addBlocks(
          readings, array, ofLength, first, middle, last, (f, cell) -> f * middle * last + cell);
      addBlocks(readings, array, ofLength, last, first, middle, (f, cell) -> cell * last + f);
    }
    return readings;
  }

  private static void addBlocks(
      List<Reading> readings,
      NumericArray array,
      IntFunction<List<Arrangement>> ofLength,
      int frames,
      int rows,
      int columns,
      IntBinaryOperator cell) {
    for (Arrangement a : ofLength.apply(rows * columns)) {
      if (a.groups() == columns) {
        IntBinaryOperator byColumns = (f, i) -> cell.applyAsInt(f, i % rows * columns + i / rows);
        readings.add(of(array, a, BLOCKS, frames, byColumns));
      }
      if (a.groups() == rows && !a.isPlainMatrix()) {
        readings.add(of(array, a, "with a row per drive", frames, cell));
      }
    }
  }

  /** The frames of an instrument's own file. */
  static Optional<Reading> ofInstrument(NumericArray array) {
    if (array.instrument().isEmpty()) {
      return Optional.empty();
    }
    NumericArray.Instrument instrument = array.instrument().get();
    Protocol protocol = instrument.protocol();
    Arrangement own = Arrangement.given("as " + instrument.name() + " saves them", protocol, 1);
    return Optional.of(of(array, own, "", array.shape().get(0), (f, i) -> f * protocol.size() + i));
  }

  static Reading of(
      NumericArray array,
      Arrangement arrangement,
      String framing,
      int frames,
      IntBinaryOperator index) {
    Lookup imaginary = (frame, i) -> array.imaginary(index.applyAsInt(frame, i));
    return new Reading(
        arrangement,
        framing,
        frames,
        (frame, i, value, error, sink) ->
            sink.set(
                index.applyAsInt(frame, i),
                error.orElse(value).getReal(),
                error.orElse(value).getImaginary()),
        (frame, i) -> array.real(index.applyAsInt(frame, i)),
        array.isComplex() ? Optional.of(imaginary) : Optional.empty());
  }

  Protocol protocol() {
    return arrangement.protocol();
  }

  int electrodes() {
    return protocol().electrodes();
  }

  /** Whether this is a single m × m matrix, as Lacuna itself writes. */
  boolean followsTheContract() {
    return frames == 1
        && framing.equals(BLOCKS)
        && arrangement.layout().equals(Optional.of(Layout.FULL));
  }

  Voltages frame(int frame) {
    return new Voltages(
        protocol(),
        part(frame, real),
        imaginary
            .map(lookup -> part(frame, lookup))
            .orElseGet(() -> new double[protocol().size()]));
  }

  /** Whether a frame holds no measurement: all its values are missing, or one and the same. */
  boolean isBlank(int frame) {
    double first = Double.NaN;
    for (int i = 0; i < arrangement.length(); i++) {
      int at = i;
      double value = real.at(frame, i) + imaginary.map(part -> part.at(frame, at)).orElse(0.0);
      if (Double.isFinite(value) && Double.isFinite(first) && value != first) {
        return false;
      }
      first = Double.isFinite(value) ? value : first;
    }
    // An amplifier may even out its channels, but not to a fill value.
    return !(first > 0 && first < LEAST_FILL_VALUE);
  }

  /** The first frame that is not blank, from one on and then round. */
  int notBlankFrom(int frame) {
    return IntStream.range(0, frames)
        .map(step -> (frame + step) % frames)
        .filter(each -> !isBlank(each))
        .findFirst()
        .orElse(frame);
  }

  Voltages near(int frame) {
    return frame(notBlankFrom(frame));
  }

  /** A few frames, spread over the recording. */
  Stream<Voltages> sample() {
    return Arrays.stream(Robust.spread(frames, SAMPLED_FRAMES)).mapToObj(this::near);
  }

  /** What evidence looks at in those. */
  Stream<Observation> visibleSample(DeviceSettings settings) {
    return sample().map(frame -> Evidence.visible(frame, settings));
  }

  /**
   * Whether these frames are really the channels of a short series. Then the values differ far more
   * from frame to frame than within one, and any protocol with even values would seem to fit.
   */
  boolean isSideways() {
    if (frames < Math.max(Layout.SHORTEST_FRAME, arrangement.length())
        || !(framing.startsWith(ROWS) || framing.startsWith(COLUMNS))) {
      return false;
    }
    double across = 0;
    double within = 0;
    for (int frame = 1; frame < Layout.SHORTEST_FRAME; frame++) {
      for (int i = 1; i < Math.min(Layout.SHORTEST_FRAME, arrangement.length()); i++) {
        double later = Math.abs(real.at(frame, i) - real.at(frame - 1, i));
        double beside = Math.abs(real.at(frame, i) - real.at(frame, i - 1));
        across += Double.isFinite(later + beside) ? later : 0;
        within += Double.isFinite(later + beside) ? beside : 0;
      }
    }
    return across > SIDEWAYS * within;
  }

  private double[] part(int frame, Lookup lookup) {
    double[] values = new double[arrangement.length()];
    Arrays.setAll(values, i -> lookup.at(frame, i));
    return arrangement.convert().apply(values);
  }

  @Override
  public String toString() {
    String count = frames == 1 ? "1 frame" : frames + " frames";
    String how = framing.isEmpty() || (frames == 1 && framing.equals(BLOCKS)) ? "" : " " + framing;
    return count + how + ", " + electrodes() + " electrodes, " + arrangement.name();
  }
}
