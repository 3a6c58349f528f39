package eit.lacuna.formats;

import java.util.List;

/** The order of MATLAB and Fortran. */
final class ColumnMajor {
  private ColumnMajor() {}

  /** Where a row-major index lies if the first axis runs fastest. */
  public static int place(List<Integer> shape, int index) {
    int rest = index;
    int place = 0;
    for (int axis = shape.size() - 1; axis >= 0; axis--) {
      place = place * shape.get(axis) + rest % shape.get(axis);
      rest /= shape.get(axis);
    }
    return place;
  }
}
