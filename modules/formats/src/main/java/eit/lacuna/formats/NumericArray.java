package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A real or complex array from a file, indexed row-major whatever the file's own order. */
public final class NumericArray {
  /** The most values that one array may hold. */
  static final int MAX_VALUES = 250_000_000;

  private final List<Integer> shape;
  private final IntToDoubleFunction real;
  private final @Nullable IntToDoubleFunction imaginary;

  private final List<String> columnNames;

  private NumericArray(
      List<Integer> shape, IntToDoubleFunction real, @Nullable IntToDoubleFunction imaginary) {
    this(shape, real, imaginary, List.of());
  }

  private NumericArray(
      List<Integer> shape,
      IntToDoubleFunction real,
      @Nullable IntToDoubleFunction imaginary,
      List<String> columnNames) {
    this.columnNames = List.copyOf(columnNames);
    this.shape = List.copyOf(shape);
    this.real = real;
    this.imaginary = imaginary;
  }

  /** An array whose last index runs fastest in the given functions. */
  static NumericArray rowMajor(
      List<Integer> shape, IntToDoubleFunction real, @Nullable IntToDoubleFunction imaginary) {
    return new NumericArray(shape, real, imaginary);
  }

  /** An array whose first index runs fastest in the given functions. */
  static NumericArray columnMajor(
      List<Integer> shape, IntToDoubleFunction real, @Nullable IntToDoubleFunction imaginary) {
    IntUnaryOperator stored =
        index -> {
          int rest = index;
          int place = 0;
          for (int axis = shape.size() - 1; axis >= 0; axis--) {
            place = place * shape.get(axis) + rest % shape.get(axis);
            rest /= shape.get(axis);
          }
          return place;
        };
    return new NumericArray(
        shape,
        i -> real.applyAsDouble(stored.applyAsInt(i)),
        imaginary == null ? null : i -> imaginary.applyAsDouble(stored.applyAsInt(i)));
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

  NumericArray withColumnNames(List<String> names) {
    return new NumericArray(shape, real, imaginary, names);
  }

  /** The cells of a text file's header above each column; empty if there is no such header. */
  public List<String> columnNames() {
    return columnNames;
  }

  /** The length along each axis. */
  public List<Integer> shape() {
    return shape;
  }

  /** The number of values. */
  public int size() {
    return checkedSize(shape);
  }

  /** Whether the file stores imaginary parts. */
  public boolean isComplex() {
    return imaginary != null;
  }

  /** The real part of a value; NaN where the file has none. */
  public double real(int index) {
    return real.applyAsDouble(index);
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
