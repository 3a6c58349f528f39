package eit.lacuna.acquisition;

import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.MeasurementMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One way to read an array as frames.
 *
 * @param framing how the frames lie in the array, in words
 * @param index from a frame and a position in it to the array's index
 */
record Reading(
    NumericArray array,
    Arrangement arrangement,
    String framing,
    int frames,
    IntBinaryOperator index) {
  static final String ROWS = "in rows";
  static final String COLUMNS = "in columns";
  private static final String BLOCKS = "as matrices";
  private static final int SAMPLE = 8;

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
      ofLength.apply(first).forEach(a -> readings.add(new Reading(array, a, "", 1, (f, i) -> i)));
    } else if (shape.size() == 2) {
      // A block has about as many rows as columns, so these few heights cover stacked matrices.
      for (int height :
          IntStream.of(first, last, last + 3, last - 3, last + 1, last - 1).distinct().toArray()) {
        if (height > 0 && first % height == 0) {
          addBlocks(
              readings,
              array,
              ofLength,
              first / height,
              height,
              last,
              (f, cell) -> f * height * last + cell);
        }
      }
      ofLength
          .apply(last)
          .forEach(a -> readings.add(new Reading(array, a, ROWS, first, (f, i) -> f * last + i)));
      ofLength
          .apply(first)
          .forEach(a -> readings.add(new Reading(array, a, COLUMNS, last, (f, i) -> i * last + f)));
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
        readings.add(
            new Reading(
                array,
                a,
                BLOCKS,
                frames,
                (f, i) -> cell.applyAsInt(f, i % rows * columns + i / rows)));
      }
      if (a.groups() == rows && !a.isPlainMatrix()) {
        readings.add(new Reading(array, a, "with a row per drive", frames, cell));
      }
    }
  }

  int electrodes() {
    return arrangement.electrodes();
  }

  /** Whether this is a single m × m matrix, as Lacuna itself writes. */
  boolean followsTheContract() {
    return frames == 1 && framing.equals(BLOCKS) && arrangement.isPlainMatrix();
  }

  ComplexMeasurement frame(int frame) {
    MeasurementMatrix real = part(frame, array::real);
    return array.isComplex()
        ? new ComplexMeasurement(real, part(frame, array::imaginary))
        : ComplexMeasurement.of(real);
  }

  /** A few frames, spread over the recording. */
  Stream<ComplexMeasurement> sample() {
    int count = Math.min(SAMPLE, frames);
    return IntStream.range(0, count).mapToObj(i -> frame((int) ((i + 0.5) * frames / count)));
  }

  private MeasurementMatrix part(int frame, IntToDoubleFunction value) {
    double[] values = new double[arrangement.length()];
    Arrays.setAll(values, i -> value.applyAsDouble(index.applyAsInt(frame, i)));
    return new MeasurementMatrix(arrangement.unpack().apply(values));
  }

  @Override
  public String toString() {
    String count = frames == 1 ? "1 frame" : frames + " frames";
    String how = framing.isEmpty() || (frames == 1 && framing.equals(BLOCKS)) ? "" : " " + framing;
    return count + how + ", " + electrodes() + " electrodes, layout " + arrangement.name();
  }
}
