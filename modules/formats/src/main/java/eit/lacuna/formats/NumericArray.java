package eit.lacuna.formats;

import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A real or complex array from a file, indexed row-major whatever the file's own order. */
public final class NumericArray {
  /** The most values that one array may hold. */
  static final int MAX_VALUES = 250_000_000;

  private final List<Integer> shape;
  private final IntToDoubleFunction real;
  private final @Nullable IntToDoubleFunction imaginary;

  private final Context context;

  /**
   * What an instrument's file says of its rows, each of which is a frame.
   *
   * @param name what users are told; it holds nothing of the file's own text
   * @param relative whether only each channel's relative change can be trusted, as on a chest
   * @param evenGains whether its values can be compared with a model's at all
   */
  public record Instrument(String name, Protocol protocol, boolean relative, boolean evenGains) {
    /** One whose channels have about the same gain. */
    public Instrument(String name, Protocol protocol, boolean relative) {
      this(name, protocol, relative, true);
    }
  }

  private record Context(
      List<String> columnNames, String heading, Optional<Instrument> instrument) {
    static final Context NONE = new Context(List.of(), "", Optional.empty());
  }

  private NumericArray(
      List<Integer> shape,
      IntToDoubleFunction real,
      @Nullable IntToDoubleFunction imaginary,
      Context context) {
    this.context = context;
    this.shape = List.copyOf(shape);
    this.real = real;
    this.imaginary = imaginary;
  }

  /** An instrument's frames, whose values are asked for as they are needed, from any thread. */
  public static NumericArray of(
      Instrument instrument, int frames, Matrix.Entries real, Matrix.@Nullable Entries imaginary) {
    int size = instrument.protocol().size();
    if ((long) frames * size > Integer.MAX_VALUE) {
      checkedSize(List.of(frames, size));
    }
    return new NumericArray(
        List.of(frames, size),
        i -> real.at(i / size, i % size),
        imaginary == null ? null : i -> imaginary.at(i / size, i % size),
        new Context(List.of(), "", Optional.of(instrument)));
  }

  /** A matrix, given as its real part and, if it is complex, its imaginary part. */
  static NumericArray of(List<Matrix> parts) {
    int m = parts.get(0).columns();
    IntFunction<IntToDoubleFunction> byRows = part -> i -> parts.get(part).get(i / m, i % m);
    List<Integer> shape = List.of(parts.get(0).rows(), m);
    return rowMajor(shape, byRows.apply(0), parts.size() == 2 ? byRows.apply(1) : null);
  }

  /** An array whose last index runs fastest in the given functions. */
  public static NumericArray rowMajor(
      List<Integer> shape, IntToDoubleFunction real, @Nullable IntToDoubleFunction imaginary) {
    return new NumericArray(shape, real, imaginary, Context.NONE);
  }

  /** An array whose first index runs fastest in the given functions. */
  static NumericArray columnMajor(
      List<Integer> shape, IntToDoubleFunction real, @Nullable IntToDoubleFunction imaginary) {
    return rowMajor(shape, real, imaginary).view(shape, i -> columnMajorPlace(shape, i));
  }

  /** Another array of these values, given the index here of each of its own. */
  NumericArray view(List<Integer> newShape, IntUnaryOperator place) {
    IntToDoubleFunction second = isComplex() ? i -> imaginary(place.applyAsInt(i)) : null;
    return new NumericArray(newShape, i -> real(place.applyAsInt(i)), second, context);
  }

  /** Where a row-major index lies if the first axis runs fastest, as in MATLAB and Fortran. */
  static int columnMajorPlace(List<Integer> shape, int index) {
    int rest = index;
    int place = 0;
    for (int axis = shape.size() - 1; axis >= 0; axis--) {
      place = place * shape.get(axis) + rest % shape.get(axis);
      rest /= shape.get(axis);
    }
    return place;
  }

  /** The number of values in an array of a declared shape, if that is within the limit. */
  static int checkedSize(List<? extends Number> shape) {
    double size = shape.stream().mapToDouble(Number::doubleValue).reduce(1, (a, b) -> a * b);
    if (size > MAX_VALUES
        || shape.stream().anyMatch(n -> n.longValue() < 0 || n.longValue() > MAX_VALUES)) {
      throw new BadInputException(
          "shape " + shape,
          "it is impossible or over the limit of " + MAX_VALUES + " values",
          "Split the recording, or save it again if that shape is wrong.");
    }
    return (int) size;
  }

  NumericArray withHeader(List<String> columnNames, String heading) {
    var header = new Context(List.copyOf(columnNames), heading, instrument());
    return new NumericArray(shape, real, imaginary, header);
  }

  /** This array, with what another's file says of it. */
  NumericArray describedAs(NumericArray other) {
    return new NumericArray(shape, real, imaginary, other.context);
  }

  /** A copy with some new values, kept outside the heap. */
  public NumericArray with(Edits edits) {
    if (edits.isEmpty()) {
      return this;
    }
    var copy = new ArrayBuffer(shape, isComplex());
    for (int i = 0, size = size(); i < size; i++) {
      copy.set(i, real(i), imaginary(i));
    }
    edits.apply(copy);
    return copy.array.describedAs(this);
  }

  /**
   * The frames that this array holds. That is the array itself, unless it is a table whose rows
   * name their four electrodes; then the result has an {@link #instrument} with their protocol.
   *
   * @param electrodes their number, if that is known; a table need not use the last ones
   * @param isDifference whether the user says that it holds differences, which may be 0 or negative
   */
  public NumericArray asFrames(OptionalInt electrodes, boolean isDifference, Notices notes) {
    return ElectrodeTable.read(this, electrodes, isDifference, notes).orElse(this);
  }

  /** Zeros in this array's shape. */
  public NumericArray zeros() {
    return new NumericArray(shape, index -> 0, imaginary == null ? null : index -> 0, context);
  }

  /** The cells of a text file's header above each column; empty if there is no such header. */
  public List<String> columnNames() {
    return context.columnNames();
  }

  /** The comments and titles above a text file's numbers. */
  String heading() {
    return context.heading();
  }

  /** Present if the file is an instrument's own, which states its protocol. */
  public Optional<Instrument> instrument() {
    return context.instrument();
  }

  /** The length along each axis. */
  public List<Integer> shape() {
    return shape;
  }

  /** The shape without its axes of length 1. */
  public List<Integer> axes() {
    return shape.stream().filter(length -> length != 1).toList();
  }

  /** The number of values. */
  public int size() {
    // An instrument's frames are read from its file, so they need not fit into a buffer.
    return instrument().isPresent() ? shape.get(0) * shape.get(1) : checkedSize(shape);
  }

  /** Whether the file stores imaginary parts. */
  public boolean isComplex() {
    return imaginary != null;
  }

  /** The real part of a value; NaN where the file has none. */
  public double real(int index) {
    return real.applyAsDouble(index);
  }

  /** The real part of a value of a table. */
  double real(int row, int column) {
    return real(row * shape.get(1) + column);
  }

  /** The real parts in a column of a table. */
  double[] column(int column) {
    return IntStream.range(0, shape.get(0)).mapToDouble(row -> real(row, column)).toArray();
  }

  /** The real parts of all values, in order. */
  public DoubleStream reals() {
    return IntStream.range(0, size()).mapToDouble(real);
  }

  /** The imaginary part of a value, 0 in a real array. */
  public double imaginary(int index) {
    return imaginary == null ? 0 : imaginary.applyAsDouble(index);
  }

  @Override
  public String toString() {
    return shape.stream().map(String::valueOf).collect(Collectors.joining(" × "))
        + (isComplex() ? " complex" : " real");
  }
}
