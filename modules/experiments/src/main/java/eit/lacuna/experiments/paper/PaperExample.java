package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.paper.Published.Cell;
import eit.lacuna.formats.Table;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.PaperGeometry;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Tank;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * One of the paper's two numerical examples: a phantom, its tanks and the published errors.
 *
 * @param dimension 2 or 3
 */
public record PaperExample(int dimension, PaperGeometry geometry) {

  /** The disk of Table 1, with the calibrated phantom. */
  public static PaperExample planar() {
    return new PaperExample(2, PaperGeometry.calibrated());
  }

  /** The cylinder of Table 2, with the calibrated phantom. */
  public static PaperExample solid() {
    return new PaperExample(3, PaperGeometry.calibrated());
  }

  /** Both examples, in the paper's order. */
  public static List<PaperExample> all() {
    return List.of(planar(), solid());
  }

  /** The number of the paper's table. */
  public int table() {
    return dimension - 1;
  }

  /** The phantom. */
  public Phantom phantom() {
    return dimension == 2 ? geometry.planarPhantom() : geometry.solidPhantom();
  }

  /** A phantom for the same tanks that was fitted to nothing. */
  Phantom randomPhantom(long seed) {
    return dimension == 2
        ? RandomPhantoms.inDisk(seed)
        : RandomPhantoms.inCylinder(seed, geometry.cylinder(pictured()).height());
  }

  /** The phantoms that stand beside the fitted one: 100 in the disk, 10 in the cylinder. */
  public List<Phantom> randomPhantoms() {
    return IntStream.rangeClosed(1, dimension == 2 ? 100 : 10)
        .mapToObj(this::randomPhantom)
        .toList();
  }

  /** The tank with so many electrodes in all. */
  public Tank tank(int electrodes) {
    return dimension == 2 ? Disk.with(electrodes) : geometry.cylinder(electrodes);
  }

  /** That tank with other element sizes. */
  public Tank tank(int electrodes, UnaryOperator<Resolution> change) {
    if (dimension == 2) {
      return new Disk(electrodes, Disk.with(electrodes).width(), change.apply(Disk.USUAL));
    }
    Cylinder usual = geometry.cylinder(electrodes);
    Resolution sizes = change.apply(usual.resolution());
    return new Cylinder(
        usual.perRing(), usual.height(), usual.rings(), usual.width(), sizes, usual.layers());
  }

  /** The number of electrodes in the paper's reconstructions. */
  public int pictured() {
    return dimension == 2 ? 32 : 72;
  }

  /** Where the paper evaluates the indicator. */
  public Region imaged() {
    return dimension == 2 ? Region.everywhere() : geometry.cylinder(pictured()).betweenRings();
  }

  /** The published errors, row by row. */
  public List<Cell> cells() {
    return dimension == 2 ? Published.TABLE_1 : Published.TABLE_2;
  }

  /** The table's columns. */
  List<Integer> electrodeCounts() {
    return cells().stream().map(Cell::electrodes).distinct().toList();
  }

  /** Whether the paper prints the cell; the linear errors in 3D it only describes. */
  public boolean isTabulated(Cell cell) {
    return dimension == 2 || !cell.isLinear();
  }

  /** The cells that the paper prints. */
  public List<Cell> printedCells() {
    return cells().stream().filter(this::isTabulated).toList();
  }

  /** The cell in that row and column. */
  public Cell cell(Completion completion, int electrodes) {
    return cells().stream()
        .filter(cell -> cell.completion().equals(completion) && cell.electrodes() == electrodes)
        .findFirst()
        .orElseThrow();
  }

  /** The factor within which a cell counts as agreeing with the paper. */
  public double aim(Cell cell) {
    return !isTabulated(cell) ? 1.2 : cell.percent() > 1 ? 1.25 : 2;
  }

  /** The largest factor between some errors and the cells that pass a test. */
  public double worstFactor(Predicate<Cell> test, ToDoubleFunction<Cell> percent) {
    Stream<Cell> cells = cells().stream().filter(test);
    return cells
        .mapToDouble(cell -> cell.factorTo(percent.applyAsDouble(cell)))
        .max()
        .orElseThrow();
  }

  /** How near some errors come to the printed cells that are judged. */
  public Agreement agreement(Predicate<Cell> judged, ToDoubleFunction<Cell> percent) {
    List<Cell> cells = printedCells().stream().filter(judged).toList();
    double[] factors =
        cells.stream().mapToDouble(cell -> cell.factorTo(percent.applyAsDouble(cell))).toArray();
    double[] scores = new double[factors.length];
    Arrays.setAll(scores, i -> factors[i] / aim(cells.get(i)));
    Arrays.sort(scores);
    int met = (int) Arrays.stream(scores).filter(score -> score <= 1).count();
    return new Agreement(
        met,
        StatUtils.geometricMean(factors),
        scores[scores.length - 1],
        scores[scores.length - 2]);
  }

  /**
   * The worst factor between some errors and the printed cells at every second m, each over its
   * aim. In 2D those are held out of the fit; in 3D they are not.
   */
  public double heldOutScore(ToDoubleFunction<Cell> percent) {
    return agreement(cell -> isEvenColumn(cell.electrodes()), percent).score();
  }

  /**
   * A guess at a cell of {@link #heldOutScore} that needs no simulation: the straight line, on a
   * logarithmic scale, through the two nearest other cells of its row. Between them, that is their
   * geometric mean.
   */
  public double fromNeighbours(Cell cell) {
    List<Integer> anchors =
        electrodeCounts().stream()
            .filter(m -> !isEvenColumn(m))
            .sorted(Comparator.comparingInt(m -> Math.abs(m - cell.electrodes())))
            .toList();
    return onLine(cell, other -> anchors.subList(0, 2).contains(other.electrodes()));
  }

  /**
   * Another such guess, for any cell: the straight line, on a logarithmic scale, that fits its
   * whole row best.
   */
  public double fromRow(Cell cell) {
    return onLine(cell, other -> true);
  }

  /** The same line through the row's other cells. */
  double fromRestOfRow(Cell cell) {
    return onLine(cell, other -> !other.equals(cell));
  }

  private double onLine(Cell cell, Predicate<Cell> used) {
    var line = new SimpleRegression();
    cells().stream()
        .filter(other -> other.completion().equals(cell.completion()) && used.test(other))
        .forEach(other -> line.addData(other.electrodes(), Math.log(other.percent())));
    return Math.exp(line.predict(cell.electrodes()));
  }

  /** Whether this is the second or the fourth column. */
  private boolean isEvenColumn(int electrodes) {
    return electrodeCounts().indexOf(electrodes) % 2 == 1;
  }

  /** A table laid out as the paper's, with the given text in its cells and column heads. */
  public Table grid(Function<Cell, String> content, Function<Cell, String> head) {
    int width = electrodeCounts().size();
    var table =
        new Table(
            Stream.concat(Stream.of("interpolation"), cells().stream().limit(width).map(head))
                .toList());
    for (int from = 0; from < cells().size(); from += width) {
      List<Cell> row = cells().subList(from, from + width);
      table.add(row.get(0).completion(), row.stream().map(content).toList());
    }
    return table;
  }

  /** That table with each cell's spread over several phantoms, beside the paper's value. */
  public Table spreads(List<Errors> draws) {
    return grid(
        cell ->
            Spread.of(draws, draw -> draw.percent(cell)) + " / " + Table.number(cell.percent(), 4),
        cell -> "m = " + cell.electrodes());
  }
}
