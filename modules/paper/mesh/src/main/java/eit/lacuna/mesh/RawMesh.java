package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** What an MSH file says, in the file's own node numbers. Storage grows only with what is read. */
final class RawMesh {
  static final int MAX_NODES = 10_000_000;
  static final int MAX_ELEMENTS = 50_000_000;

  /** A physical group; tags are unique only within one dimension. */
  record Group(int dimension, int tag) {}

  /** Elements that belong to the same physical groups, as their corners' places in the file. */
  static final class Block {
    final int dimension;
    final List<Integer> physicalTags;
    private int[] corners = new int[16];
    private int length;

    private Block(int dimension, List<Integer> physicalTags) {
      this.dimension = dimension;
      this.physicalTags = physicalTags;
    }

    IntStream corners() {
      return Arrays.stream(corners, 0, length);
    }

    int count() {
      return length / (dimension + 1);
    }

    private void add(int node) {
      if (length == corners.length) {
        corners = Arrays.copyOf(corners, 2 * length);
      }
      corners[length++] = node;
    }
  }

  final Map<Group, String> names = new LinkedHashMap<>();
  final List<Point> nodes = new ArrayList<>();
  final List<Block> blocks = new ArrayList<>();
  boolean higherOrder;

  /** Only nodes whose tag is not their place plus 1, so the usual file needs no look-up. */
  private final Map<Long, Integer> irregularTags = new HashMap<>();

  private final BitSet regularTags = new BitSet();
  private int elements;

  static void requireAtMost(long count, int limit, String items) {
    if (count > limit) {
      throw new BadInputException(
          items,
          count + " are more than the limit of " + limit,
          "Use a coarser mesh, or export it again if that count is wrong.");
    }
  }

  void addNode(long tag, Point position) {
    requireAtMost(nodes.size() + 1L, MAX_NODES, "nodes");
    if (placeOf(tag) >= 0) {
      throw new BadInputException("node " + tag, "is defined twice", "Renumber the nodes.");
    }
    if (!Double.isFinite(position.norm())) {
      throw new BadInputException(
          "node " + tag, "has a coordinate that is not finite", "Export the mesh again.");
    }
    if (tag == nodes.size() + 1L) {
      regularTags.set(nodes.size());
    } else {
      irregularTags.put(tag, nodes.size());
    }
    nodes.add(position);
  }

  /** Adds an element whose node tags are drawn from {@code tags}. */
  void addElement(ElementType type, List<Integer> physicalTags, LongSupplier tags) {
    requireAtMost(++elements, MAX_ELEMENTS, "elements");
    Block block = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
    if (block == null
        || block.dimension != type.dimension()
        || !block.physicalTags.equals(physicalTags)) {
      block = new Block(type.dimension(), physicalTags);
      blocks.add(block);
    }
    higherOrder |= type.nodes() > type.corners();
    for (int i = 0; i < type.nodes(); i++) {
      long tag = tags.getAsLong();
      int place = placeOf(tag);
      if (place < 0) {
        throw new BadInputException(
            "node " + tag, "is used by an element but not defined", "Export the mesh again.");
      }
      if (i < type.corners()) {
        block.add(place);
      }
    }
  }

  private int placeOf(long tag) {
    return tag >= 1 && tag <= nodes.size() && regularTags.get((int) tag - 1)
        ? (int) tag - 1
        : irregularTags.getOrDefault(tag, -1);
  }
}
