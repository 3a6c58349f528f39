package eit.lacuna.sweeps;

import eit.lacuna.formats.NumericArray;
import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Raster;
import java.util.List;
import java.util.Optional;

/**
 * N × N values over a planar mesh's bounding square, with row 0 on top, as a {@link Raster} has
 * them.
 */
record SquarePicture(NumericArray values, int side, Box box) {
  /** Empty if the array is not square, or the mesh not planar. */
  static Optional<SquarePicture> of(NumericArray array, Mesh mesh) {
    List<Integer> shape = array.axes();
    return shape.size() == 2
            && shape.get(0).equals(shape.get(1))
            && shape.get(0) <= Raster.MOST
            && mesh.dimension() == 2
        ? Optional.of(new SquarePicture(array, shape.get(0), Box.around(mesh)))
        : Optional.empty();
  }

  double at(Point point) {
    Point offset =
        point.minus(box.centre()).times(1 / Math.max(box.extent().x(), box.extent().y()));
    return values.real(index(0.5 - offset.y()) * side + index(0.5 + offset.x()));
  }

  private int index(double share) {
    return Math.max(0, Math.min(side - 1, (int) (share * side)));
  }
}
