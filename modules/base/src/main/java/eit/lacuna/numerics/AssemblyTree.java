package eit.lacuna.numerics;

import eit.lacuna.support.Parallel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The symbolic factorisation: the elimination order and its supernodes, children first. */
final class AssemblyTree {
  /** Subtrees with less work than this are not worth a task of their own. */
  private static final double PARALLEL_WORK = 2e6;

  /** The unknown eliminated at each step. */
  final int[] order;

  /** The step at which each unknown is eliminated. */
  final int[] step;

  /** The last one holds the trailing unknowns and is the root. */
  final List<Supernode> supernodes = new ArrayList<>();

  /** By their places in that list: each unknown's supernode, and each supernode's parent. */
  private final int[] owner;

  private final int[] parent;

  AssemblyTree(SparseSymmetricMatrix matrix, int trailing) {
    int free = matrix.size() - Objects.checkIndex(trailing, matrix.size() + 1);
    order = postordered(matrix, NestedDissection.order(matrix, free), free);
    step = inverse(order);
    findSupernodes(matrix, free);
    owner = new int[order.length];
    parent = new int[supernodes.size()];
    for (int place = 0; place < parent.length; place++) {
      enter(place);
    }
  }

  /**
   * The same tree for a matrix that differs in some rows. A subtree is shared if its top has kept
   * its update and nothing in it has changed; all other supernodes are still to be factored.
   */
  AssemblyTree(AssemblyTree base, BitSet changed) {
    order = base.order;
    step = base.step;
    owner = base.owner;
    parent = base.parent;
    Predicate<Supernode> isReached = base.above(changed);
    boolean[] isShared = new boolean[parent.length];
    for (int place = parent.length - 1; place >= 0; place--) {
      Supernode node = base.supernodes.get(place);
      isShared[place] = isShared[parent[place]] || (node.keepsItsUpdate && !isReached.test(node));
    }
    for (Supernode node : base.supernodes) {
      supernodes.add(isShared[node.place] ? node : node.renewedAmong(supernodes));
    }
  }

  private void enter(int place) {
    Supernode node = supernodes.get(place);
    node.place = place;
    parent[place] = place;
    for (int p = node.boundary(); p < node.rows.length; p++) {
      owner[order[node.rows[p]]] = place;
    }
    for (Supernode child : node.children) {
      parent[child.place] = place;
    }
  }

  /** The supernodes of some unknowns, and all between them and the root. */
  Predicate<Supernode> above(BitSet unknowns) {
    boolean[] marked = new boolean[parent.length];
    for (int i = unknowns.nextSetBit(0); i >= 0; i = unknowns.nextSetBit(i + 1)) {
      for (int place = owner[i]; !marked[place]; place = parent[place]) {
        marked[place] = true;
      }
    }
    return node -> marked[node.place];
  }

  Supernode root() {
    return supernodes.get(supernodes.size() - 1);
  }

  /** Runs an action on the chosen supernodes, each after its children, on all cores. */
  void upwards(Predicate<Supernode> chosen, Consumer<Supernode> action) {
    traverse(root(), chosen, action, true);
  }

  /** Runs an action on the chosen supernodes, each before its children, on all cores. */
  void downwards(Predicate<Supernode> chosen, Consumer<Supernode> action) {
    traverse(root(), chosen, action, false);
  }

  /**
   * Chains are walked in a loop and only forks recurse, so a deep tree needs no deep stack. Nothing
   * below a supernode that is not chosen is visited.
   */
  private void traverse(
      Supernode top, Predicate<Supernode> chosen, Consumer<Supernode> action, boolean upwards) {
    Deque<Supernode> pending = new ArrayDeque<>(List.of(top));
    Deque<Supernode> visited = new ArrayDeque<>();
    List<Runnable> branches = new ArrayList<>();
    while (!pending.isEmpty()) {
      Supernode node = pending.pop();
      if (chosen.test(node)) {
        visited.push(node);
        boolean forks =
            node.work > 2 * PARALLEL_WORK
                && node.children.stream().filter(c -> c.work > PARALLEL_WORK).count() > 1;
        for (Supernode child : node.children) {
          if (forks) {
            branches.add(() -> traverse(child, chosen, action, upwards));
          } else {
            pending.push(child);
          }
        }
      }
    }
    if (!upwards) {
      visited.descendingIterator().forEachRemaining(action);
    }
    Parallel.all(branches);
    if (upwards) {
      visited.forEach(action);
    }
  }

  private void findSupernodes(SparseSymmetricMatrix matrix, int free) {
    int n = matrix.size();
    Deque<Supernode> orphans = new ArrayDeque<>();
    List<Supernode> roots = new ArrayList<>();
    int[] mark = new int[n];
    Arrays.fill(mark, -1);
    int[] rows = new int[n];
    for (int first = 0, end; first < free; first = end) {
      List<Supernode> children = new ArrayList<>();
      while (!orphans.isEmpty() && orphans.element().parentColumn() == first) {
        children.add(orphans.pop());
      }
      int count = gatherRows(matrix, first, children, mark, rows);
      end = first + 1;
      while (end < free
          && mark[end] == first
          && (orphans.isEmpty() || orphans.element().parentColumn() != end)
          && addsNoRow(matrix, end, mark, first)) {
        end++;
      }
      var node = new Supernode(descending(Arrays.copyOf(rows, count)), end - first, children);
      if (!children.isEmpty() && node.isCheapToMergeWith(children.get(0))) {
        node = node.mergedWith(children.get(0));
        supernodes.remove(supernodes.size() - 1);
      }
      supernodes.add(node);
      if (node.boundary() > 0 && node.parentColumn() < free) {
        orphans.push(node);
      } else {
        roots.add(node);
      }
    }
    supernodes.add(new Supernode(descending(IntStream.range(free, n).toArray()), n - free, roots));
  }

  /** Lists the rows of a column of L, marks them with its number, and tells how many they are. */
  private int gatherRows(
      SparseSymmetricMatrix matrix, int column, List<Supernode> children, int[] mark, int[] rows) {
    int count = 0;
    mark[column] = column;
    rows[count++] = column;
    for (Supernode child : children) {
      for (int i = 0; i < child.boundary(); i++) {
        if (mark[child.rows[i]] != column) {
          mark[child.rows[i]] = column;
          rows[count++] = child.rows[i];
        }
      }
    }
    for (int at = matrix.start[order[column]]; at < matrix.start[order[column] + 1]; at++) {
      int row = step[matrix.column[at]];
      if (row > column && mark[row] != column) {
        mark[row] = column;
        rows[count++] = row;
      }
    }
    return count;
  }

  private boolean addsNoRow(SparseSymmetricMatrix matrix, int column, int[] mark, int stamp) {
    for (int at = matrix.start[order[column]]; at < matrix.start[order[column] + 1]; at++) {
      int row = step[matrix.column[at]];
      if (row > column && mark[row] != stamp) {
        return false;
      }
    }
    return true;
  }

  /** An order with the same fill in which every subtree is contiguous, the largest child last. */
  private static int[] postordered(SparseSymmetricMatrix matrix, int[] order, int free) {
    int[] parent = eliminationTree(matrix, order, free);
    int[] size = new int[free + 1];
    int[] largestChild = new int[free + 1];
    Arrays.fill(largestChild, -1);
    for (int j = 0; j < free; j++) {
      size[j]++;
      size[parent[j]] += size[j];
      if (largestChild[parent[j]] < 0 || size[j] >= size[largestChild[parent[j]]]) {
        largestChild[parent[j]] = j;
      }
    }
    int[] position = new int[free + 1];
    int[] nextFree = new int[free + 1];
    position[free] = free;
    int[] result = order.clone();
    for (int j = free - 1; j >= 0; j--) {
      if (largestChild[parent[j]] == j) {
        position[j] = position[parent[j]] - 1;
      } else {
        nextFree[parent[j]] += size[j];
        position[j] = nextFree[parent[j]] - 1;
      }
      nextFree[j] = position[j] - size[j] + 1;
      result[position[j]] = order[j];
    }
    return result;
  }

  /** Each free column's parent, by Liu's algorithm; roots get {@code free}. */
  private static int[] eliminationTree(SparseSymmetricMatrix matrix, int[] order, int free) {
    int[] step = inverse(order);
    int[] parent = new int[free];
    Arrays.fill(parent, free);
    int[] ancestor = parent.clone();
    for (int j = 0; j < free; j++) {
      for (int at = matrix.start[order[j]]; at < matrix.start[order[j] + 1]; at++) {
        for (int i = step[matrix.column[at]], next; i < j; i = next) {
          next = ancestor[i];
          ancestor[i] = j;
          if (next == free) {
            parent[i] = j;
          }
        }
      }
    }
    return parent;
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < inverse.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }

  private static int[] descending(int[] values) {
    Arrays.sort(values);
    int[] result = new int[values.length];
    Arrays.setAll(result, i -> values[values.length - 1 - i]);
    return result;
  }
}
