package eit.lacuna.mesh;

import eit.lacuna.support.Lazy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An immutable mesh of triangles or tetrahedra, with electrodes and named regions. */
public final class Mesh {
  private final int dimension;
  private final double[] coordinates;
  private final Simplices cells;
  private final List<Simplices> electrodes;
  private final SortedMap<String, CellSet> regions;
  private final Lazy<Simplices> boundary = new Lazy<>();
  private final Lazy<double[]> volumes = new Lazy<>();
  final Lazy<Footprint> footprint = new Lazy<>();

  /**
   * Takes the parts as they are; the readers of this package check meshes that come from files.
   *
   * @param coordinates x, y and, for tetrahedra, z of one node after another
   * @param cells triangles or tetrahedra, in either orientation
   * @param electrodes in order, each as its facets, or as one node for a point electrode
   */
  public Mesh(
      double[] coordinates,
      Simplices cells,
      List<Simplices> electrodes,
      Map<String, CellSet> regions) {
    this.dimension = cells.corners() - 1;
    if (dimension < 2 || coordinates.length % dimension != 0) {
      throw new IllegalArgumentException("need triangles in the plane or tetrahedra in space");
    }
    this.coordinates = coordinates.clone();
    this.cells = cells;
    this.electrodes = List.copyOf(electrodes);
    this.regions = Collections.unmodifiableSortedMap(new TreeMap<>(regions));
  }

  /** 2 for triangles, 3 for tetrahedra. */
  public int dimension() {
    return dimension;
  }

  /** The number of nodes. */
  public int nodeCount() {
    return coordinates.length / dimension;
  }

  /** The number of cells, which are the paper's pixels. */
  public int cellCount() {
    return cells.count();
  }

  /** The cells. */
  public Simplices cells() {
    return cells;
  }

  /** The electrodes in order, each as its facets, or as one node for a point electrode. */
  public List<Simplices> electrodes() {
    return electrodes;
  }

  /** The named regions, in alphabetical order. */
  public Map<String, CellSet> regions() {
    return regions;
  }

  /** The position of a node. */
  public Point node(int node) {
    int at = node * dimension;
    return new Point(
        coordinates[at], coordinates[at + 1], dimension == 3 ? coordinates[at + 2] : 0);
  }

  /** The position of one corner of a cell. */
  public Point corner(int cell, int corner) {
    return node(cells.node(cell, corner));
  }

  /** The centre of a cell. */
  public Point centroid(int cell) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int corner = 0; corner <= dimension; corner++) {
      Point at = corner(cell, corner);
      x += at.x();
      y += at.y();
      z += at.z();
    }
    return new Point(x, y, z).times(1.0 / (dimension + 1));
  }

  /** The area or volume of a cell. */
  public double volume(int cell) {
    return volumes.get(this::allVolumes)[cell];
  }

  /** The area or volume of each cell. */
  public DoubleStream volumes() {
    return Arrays.stream(volumes.get(this::allVolumes));
  }

  /** The area or volume of some cells together. */
  public double volumeOf(CellSet set) {
    return set.stream().mapToDouble(this::volume).sum();
  }

  /** Their centre of mass. */
  public Point centreOf(CellSet set) {
    return set.stream()
        .mapToObj(cell -> centroid(cell).times(volume(cell)))
        .reduce(Point.ORIGIN, Point::plus)
        .times(1 / volumeOf(set));
  }

  /** The length, area or volume of a simplex on this mesh's nodes; 1 for a point. */
  public double measure(Simplices simplices, int index) {
    if (simplices.corners() == 1) {
      return 1;
    }
    Point first = node(simplices.node(index, 0));
    Point a = node(simplices.node(index, 1)).minus(first);
    if (simplices.corners() == 2) {
      return a.norm();
    }
    Point normal = a.cross(node(simplices.node(index, 2)).minus(first));
    return simplices.corners() == 3
        ? normal.norm() / 2
        : Math.abs(normal.dot(node(simplices.node(index, 3)).minus(first))) / 6;
  }

  /** Every cell. */
  public CellSet allCells() {
    return cellsWhere(cell -> true);
  }

  /** The cells that pass a test. */
  public CellSet cellsWhere(IntPredicate test) {
    return CellSet.of(IntStream.range(0, cellCount()).filter(test));
  }

  /** The cells with a corner among some nodes. */
  public CellSet cellsAt(IntStream chosen) {
    BitSet among = chosen.collect(BitSet::new, BitSet::set, BitSet::or);
    return cellsWhere(
        cell ->
            IntStream.rangeClosed(0, dimension()).anyMatch(i -> among.get(cells().node(cell, i))));
  }

  /** The positions of the corners of a simplex on this mesh's nodes. */
  public List<Point> corners(Simplices simplices, int index) {
    Point[] corners = new Point[simplices.corners()];
    Arrays.setAll(corners, corner -> node(simplices.node(index, corner)));
    return List.of(corners);
  }

  /** The mean position of an electrode's nodes; electrodes are counted from 0. */
  public Point electrodeCentre(int electrode) {
    return Point.mean(electrodes.get(electrode).distinctNodes().mapToObj(this::node).toList());
  }

  /** The {@link #electrodeCentre} of each electrode, in order. */
  public List<Point> electrodeCentres() {
    return IntStream.range(0, electrodes.size()).mapToObj(this::electrodeCentre).toList();
  }

  /** The segments or triangles that enclose a set of cells. */
  public Simplices boundaryOf(CellSet set) {
    Supplier<Simplices> search = () -> cells.facets(set.stream()).unpaired();
    return set.size() == cellCount() ? boundary.get(search) : search.get();
  }

  /**
   * Twice the common volume of two sets over the sum of their volumes (Dice); 0 if both are empty.
   */
  public double overlap(CellSet a, CellSet b) {
    double common = a.stream().filter(b::contains).mapToDouble(this::volume).sum();
    double both = IntStream.concat(a.stream(), b.stream()).mapToDouble(this::volume).sum();
    return both == 0 ? 0 : 2 * common / both;
  }

  private double[] allVolumes() {
    return IntStream.range(0, cellCount()).mapToDouble(cell -> measure(cells, cell)).toArray();
  }

  /** This mesh with each node in another place. */
  public Mesh moved(UnaryOperator<Point> place) {
    double[] moved = new double[coordinates.length];
    for (int node = 0; node < nodeCount(); node++) {
      Point point = place.apply(node(node));
      for (int axis = 0; axis < dimension; axis++) {
        moved[node * dimension + axis] = point.along(axis);
      }
    }
    return new Mesh(moved, cells, electrodes, regions);
  }

  /** These cells with other electrodes and regions. */
  public Mesh with(List<Simplices> otherElectrodes, Map<String, CellSet> otherRegions) {
    return new Mesh(coordinates, cells, otherElectrodes, otherRegions);
  }
}
