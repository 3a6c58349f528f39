package eit.lacuna.forward;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.SparseCholesky;
import eit.lacuna.numerics.SparseSymmetricMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * The forward problem of section 2.1, equations (1) to (5), by linear finite elements, factored
 * once for all drives.
 */
public final class ForwardModel {
  private final Discretisation unknowns;
  private final SparseCholesky factor;
  private final Conductivity conductivity;

  private ForwardModel(Discretisation unknowns, Conductivity conductivity, SparseCholesky factor) {
    this.conductivity = conductivity;
    this.unknowns = unknowns;
    this.factor = factor;
  }

  /** Assembles and factors the problem for a conductivity on its mesh. */
  public static ForwardModel of(Conductivity conductivity, ElectrodeModel electrodes) {
    var unknowns = new Discretisation(conductivity.mesh(), electrodes);
    return new ForwardModel(
        unknowns, conductivity, unknowns.factor(unknowns.assemble(conductivity::at, true)));
  }

  /** The same problem for another conductivity on this mesh; quicker than {@link #of}. */
  public ForwardModel at(Conductivity conductivity) {
    requireMesh(conductivity, mesh());
    SparseSymmetricMatrix system = unknowns.assemble(conductivity::at, true);
    return new ForwardModel(
        unknowns, conductivity, Discretisation.unlessSingular(() -> factor.refactor(system)));
  }

  /**
   * The problems before and after a change on one mesh; quicker than {@link #at} if it is local.
   */
  public static List<ForwardModel> both(
      Conductivity before, Conductivity after, ElectrodeModel electrodes) {
    requireMesh(after, before.mesh());
    var unknowns = new Discretisation(before.mesh(), electrodes);
    SparseSymmetricMatrix first = unknowns.assemble(before::at, true);
    SparseSymmetricMatrix second = unknowns.assemble(after::at, true);
    List<SparseCholesky> factors =
        Discretisation.unlessSingular(
            () -> SparseCholesky.factorBoth(first, second, unknowns.electrodes - 1));
    return List.of(
        new ForwardModel(unknowns, before, factors.get(0)),
        new ForwardModel(unknowns, after, factors.get(1)));
  }

  /**
   * Prepares for many conductivities on a mesh that are 1 on most cells.
   *
   * @return gives what {@link #of} would, with work only where a conductivity is not 1
   */
  public static Function<Conductivity, ForwardModel> forChangesOn(
      Mesh mesh, ElectrodeModel electrodes) {
    return forChangesOf(new ReferenceModel(Conductivity.uniform(mesh, 1), electrodes));
  }

  /** The same for conductivities that are σ₀ on most cells. */
  public static Function<Conductivity, ForwardModel> forChangesOf(ReferenceModel reference) {
    Mesh mesh = reference.mesh();
    Conductivity background = reference.background();
    var unknowns = new Discretisation(mesh, reference.electrodes());
    SparseSymmetricMatrix before = unknowns.assemble(background::at, true);
    Function<SparseSymmetricMatrix, SparseCholesky> factor =
        Discretisation.unlessSingular(
            () -> SparseCholesky.forVariantsOf(before, unknowns.electrodes - 1));
    // Changes tend to meet the same cells again. Threads that race store equal elements.
    var elements = new AtomicReferenceArray<LinearElement>(mesh.cellCount());
    IntFunction<LinearElement> element =
        cell -> {
          if (elements.get(cell) == null) {
            elements.set(cell, new LinearElement(mesh, cell));
          }
          return elements.get(cell);
        };
    return conductivity -> {
      requireMesh(conductivity, mesh);
      SparseSymmetricMatrix system =
          before.plus(
              sum -> {
                for (int cell = 0; cell < elements.length(); cell++) {
                  double change = conductivity.at(cell) - background.at(cell);
                  if (change != 0) {
                    unknowns.addCell(sum, cell, element.apply(cell), change);
                  }
                }
              });
      return new ForwardModel(
          unknowns, conductivity, Discretisation.unlessSingular(() -> factor.apply(system)));
    };
  }

  /** The conductivity. */
  public Conductivity conductivity() {
    return conductivity;
  }

  /** How the electrodes meet the body. */
  public ElectrodeModel electrodeModel() {
    return unknowns.model;
  }

  /** The system that {@link #of} factors; its last m − 1 unknowns are the ungrounded electrodes. */
  public static SparseSymmetricMatrix system(Conductivity conductivity, ElectrodeModel electrodes) {
    return new Discretisation(conductivity.mesh(), electrodes).assemble(conductivity::at, true);
  }

  /** The mesh. */
  public Mesh mesh() {
    return unknowns.mesh;
  }

  /** U of equation (5), from the last Schur complement and not symmetrised. */
  public MeasurementMatrix measurements() {
    return new MeasurementMatrix(unknowns.pairVoltages(factor.trailingResponse(unknowns.drives())));
  }

  /** The potentials, a row per node and a column per drive, with the last electrode at 0. */
  public Matrix potentials() {
    int[] rows = new int[mesh().nodeCount()];
    Arrays.setAll(rows, unknowns::rowOfNode);
    return factor.solveForTrailingLoad(unknowns.drives(), rows);
  }

  /** The same at the corners of some cells, and 0 at all other nodes; quicker if they are few. */
  public Matrix potentialsOn(int[] cells) {
    Simplices all = mesh().cells();
    int[] rows = new int[mesh().nodeCount()];
    Arrays.fill(rows, -1);
    for (int cell : cells) {
      for (int corner = 0; corner < all.corners(); corner++) {
        rows[all.node(cell, corner)] = unknowns.rowOfNode(all.node(cell, corner));
      }
    }
    return factor.solveForTrailingLoad(unknowns.drives(), rows);
  }

  /** The voltages on the m pairs when ∇·(σ∇v) = ∇·F and no electrode carries current. */
  public double[] responseTo(VectorField source) {
    double[] load = new double[unknowns.size + 1];
    for (int cell = 0; cell < mesh().cellCount(); cell++) {
      var element = new LinearElement(mesh(), cell);
      for (int corner = 0; corner <= mesh().dimension(); corner++) {
        load[unknowns.ofNode(mesh().cells().node(cell, corner))] +=
            element.volume() * source.at(cell).dot(element.gradient(corner));
      }
    }
    return unknowns
        .pairVoltages(factor.solve(Matrix.of(unknowns.size, 1, (i, unused) -> load[i])))
        .column(0);
  }

  private static void requireMesh(Conductivity conductivity, Mesh mesh) {
    if (!conductivity.mesh().equals(mesh)) {
      throw new IllegalArgumentException("the conductivity is on another mesh");
    }
  }
}
