package eit.lacuna.forward;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.SparseCholesky;
import eit.lacuna.numerics.SparseSymmetricMatrix;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * The unknowns of the finite element system, and its assembly.
 *
 * <p>Nodes come first and the electrodes last. In the shunt model all nodes of an electrode are
 * that electrode's unknown. The last electrode is grounded and has no unknown.
 */
final class Discretisation {
  final Mesh mesh;
  final int electrodes;

  /** The number of unknowns, which also stands for the ground. */
  final int size;

  final ElectrodeModel model;
  private final int[] unknownOf;

  Discretisation(Mesh mesh, ElectrodeModel model) {
    this.mesh = mesh;
    this.model = model;
    this.electrodes = mesh.electrodes().size();
    int[] electrodeOf = new int[mesh.nodeCount()];
    Arrays.fill(electrodeOf, -1);
    for (int electrode = 0; electrode < electrodes; electrode++) {
      Simplices patch = mesh.electrodes().get(electrode);
      if (model.isShunt()) {
        for (int node : patch.distinctNodes().toArray()) {
          electrodeOf[node] = electrode;
        }
      } else if (patch.corners() != mesh.dimension()) {
        throw new BadInputException(
            "electrode " + (electrode + 1),
            "a contact impedance needs a contact surface, which a point electrode lacks",
            "Leave the contact impedance out, or give the electrodes as boundary facets.");
      }
    }
    this.size = (int) Arrays.stream(electrodeOf).filter(e -> e < 0).count() + electrodes - 1;
    this.unknownOf = new int[mesh.nodeCount()];
    for (int node = 0, free = 0; node < unknownOf.length; node++) {
      unknownOf[node] = electrodeOf[node] < 0 ? free++ : ofElectrode(electrodeOf[node]);
    }
  }

  int ofNode(int node) {
    return unknownOf[node];
  }

  /** A node's unknown, or −1 on the ground. */
  int rowOfNode(int node) {
    return unknownOf[node] < size ? unknownOf[node] : -1;
  }

  int ofElectrode(int electrode) {
    return size - (electrodes - 1) + electrode;
  }

  /** The currents of the m adjacent drives, one per column, into all electrodes but the ground. */
  Matrix drives() {
    return Matrix.of(
        electrodes - 1, electrodes, (l, k) -> l == k ? 1 : l == (k + 1) % electrodes ? -1 : 0);
  }

  /** The voltages on the adjacent pairs, from solutions that end with the electrodes' unknowns. */
  Matrix pairVoltages(Matrix solutions) {
    int first = solutions.rows() - (electrodes - 1);
    return drives()
        .transpose()
        .times(
            Matrix.of(electrodes - 1, solutions.columns(), (l, k) -> solutions.get(first + l, k)));
  }

  /** The matrix of ∫ coefficient ∇u · ∇v, plus the contact terms if they are asked for. */
  SparseSymmetricMatrix assemble(IntToDoubleFunction coefficient, boolean withContacts) {
    var system = new SparseSymmetricMatrix.Builder(size);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      addCell(system::add, cell, new LinearElement(mesh, cell), coefficient.applyAsDouble(cell));
    }
    if (withContacts && !model.isShunt()) {
      for (int electrode = 0; electrode < electrodes; electrode++) {
        addContact(system::add, electrode);
      }
    }
    return system.build();
  }

  /** Adds ∫ coefficient ∇u · ∇v over a cell. */
  void addCell(
      SparseSymmetricMatrix.EntryVisitor system,
      int cell,
      LinearElement element,
      double coefficient) {
    Simplices cells = mesh.cells();
    double weight = coefficient * element.volume();
    for (int a = 1; a < cells.corners(); a++) {
      for (int b = 0; b < a; b++) {
        connect(
            system,
            unknownOf[cells.node(cell, a)],
            unknownOf[cells.node(cell, b)],
            -weight * element.gradient(a).dot(element.gradient(b)));
      }
    }
  }

  /** Adds ∫ (u − U)(v − V) / z over an electrode. */
  private void addContact(SparseSymmetricMatrix.EntryVisitor system, int electrode) {
    Simplices patch = mesh.electrodes().get(electrode);
    int corners = patch.corners();
    for (int facet = 0; facet < patch.count(); facet++) {
      double share = mesh.measure(patch, facet) / (corners * model.at(electrode));
      for (int a = 0; a < corners; a++) {
        int unknown = unknownOf[patch.node(facet, a)];
        connect(system, unknown, ofElectrode(electrode), share);
        for (int b = 0; b < a; b++) {
          connect(system, unknown, unknownOf[patch.node(facet, b)], -share / (corners + 1));
        }
      }
    }
  }

  /** Every term vanishes on constants, so the system is a network of such conductances. */
  private void connect(
      SparseSymmetricMatrix.EntryVisitor system, int i, int j, double conductance) {
    if (i == j) {
      return;
    }
    if (i < size) {
      system.visit(i, i, conductance);
    }
    if (j < size) {
      system.visit(j, j, conductance);
    }
    if (i < size && j < size) {
      system.visit(i, j, -conductance);
    }
  }

  SparseCholesky factor(SparseSymmetricMatrix system) {
    return unlessSingular(() -> SparseCholesky.factor(system, electrodes - 1));
  }

  static <T> T unlessSingular(Supplier<T> factorisation) {
    try {
      return factorisation.get();
    } catch (ArithmeticException e) {
      throw new BadInputException(
          "the forward problem",
          "its matrix is singular to working precision",
          "Use less extreme conductivities and contact impedances, on a mesh in one piece.");
    }
  }
}
