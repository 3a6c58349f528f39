package eit.lacuna.formats;

import java.nio.DoubleBuffer;
import java.util.List;

/** An array that is being filled, outside the heap. It is 0 wherever no value is set. */
final class ArrayBuffer implements Edits.Sink {
  final NumericArray array;
  private final DoubleBuffer real;
  private final DoubleBuffer imaginary;

  ArrayBuffer(List<Integer> shape, boolean complex) {
    int bytes = Double.BYTES * NumericArray.checkedSize(shape);
    real = Spool.allocate(bytes).asDoubleBuffer();
    imaginary = Spool.allocate(complex ? bytes : 0).asDoubleBuffer();
    array = NumericArray.rowMajor(shape, real::get, complex ? imaginary::get : null);
  }

  @Override
  public void set(int index, double realPart, double imaginaryPart) {
    real.put(index, realPart);
    if (array.isComplex()) {
      imaginary.put(index, imaginaryPart);
    }
  }

  /** Sets an entry of a sparse matrix, counted from 0. */
  void setEntry(int row, int column, double realPart, double imaginaryPart) {
    List<Integer> shape = array.shape();
    if (row < 0 || row >= shape.get(0) || column < 0 || column >= shape.get(1)) {
      throw Damage.of("a sparse matrix", "an entry lies outside it");
    }
    set(row * shape.get(1) + column, realPart, imaginaryPart);
  }
}
