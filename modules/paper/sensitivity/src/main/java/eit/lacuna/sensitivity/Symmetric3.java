package eit.lacuna.sensitivity;

import eit.lacuna.mesh.Point;

/** A positive semidefinite 3 × 3 matrix, by its upper triangle. */
record Symmetric3(double xx, double xy, double xz, double yy, double yz, double zz) {
  private static final int NEWTON_STEPS = 3;

  /** R A Rᵀ for the matrix R with these rows. */
  Symmetric3 transformed(Point u, Point v, Point w) {
    Point au = times(u);
    Point av = times(v);
    return new Symmetric3(au.dot(u), au.dot(v), au.dot(w), av.dot(v), av.dot(w), times(w).dot(w));
  }

  /** Good to rounding, except to about 1e-8 where the two largest of three eigenvalues meet. */
  double largestEigenvalue() {
    if (zz == 0) {
      return (xx + yy + Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy)) / 2;
    }
    double mean = (xx + yy + zz) / 3;
    double a = xx - mean;
    double b = yy - mean;
    double c = zz - mean;
    double spread = Math.sqrt((a * a + b * b + c * c + 2 * (xy * xy + xz * xz + yz * yz)) / 6);
    double determinant = a * (b * c - yz * yz) - xy * (xy * c - yz * xz) + xz * (xy * yz - b * xz);
    // The eigenvalue is mean + spread (1 + y), where y in [0, 1] solves y² (y + 3) = target.
    double target = 2 + determinant / (spread * spread * spread);
    if (!(target > 0)) {
      return mean + spread;
    }
    double y = Math.sqrt(target / (3 + Math.sqrt(target) / 2));
    for (int step = 0; step < NEWTON_STEPS; step++) {
      y -= (y * y * (y + 3) - target) / (3 * y * (y + 2));
    }
    return mean + spread * (1 + y);
  }

  private Point times(Point v) {
    return new Point(
        xx * v.x() + xy * v.y() + xz * v.z(),
        xy * v.x() + yy * v.y() + yz * v.z(),
        xz * v.x() + yz * v.y() + zz * v.z());
  }
}
