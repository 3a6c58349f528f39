package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an MSH file says, in the file's own node numbers. Storage grows only with what is read. */
final class RawMesh {
  static final int MAX_NODES = 10_000_000;
  static final int MAX_ELEMENTS = 50_000_000;

  /** A physical group; tags are unique only within one dimension. */
  record Group(int dimension, int tag) {}

  final Map<Group, String> names = new LinkedHashMap<>();
  final List<Point> nodes = new ArrayList<>();

  /** Each group's elements, by their places among those of its dimension. */
  final Map<Group, BitSet> members = new HashMap<>();

  boolean higherOrder;

  /** For each dimension, its elements' corners as places in {@link #nodes}. */
  private final List<IntStream.Builder> corners =
      Stream.generate(IntStream::builder).limit(4).toList();

  private final int[] counts = new int[4];

  /** Only nodes whose tag is not their place plus 1, so the usual file needs no look-up. */
  private final Map<Long, Integer> irregularTags = new HashMap<>();

  private final BitSet regularTags = new BitSet();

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

  /** The {@link #members} of a group. */
  BitSet group(int dimension, int tag) {
    return members.computeIfAbsent(new Group(dimension, tag), unused -> new BitSet());
  }

  /** Adds an element whose node tags are drawn from {@code tags}. */
  void addElement(ElementType type, List<BitSet> groups, LongSupplier tags) {
    int index = counts[type.dimension()]++;
    requireAtMost(index + 1, MAX_ELEMENTS, "elements");
    for (BitSet group : groups) {
      group.set(index);
    }
    higherOrder |= type.nodes() > type.dimension() + 1;
    for (int i = 0; i < type.nodes(); i++) {
      long tag = tags.getAsLong();
      int place = placeOf(tag);
      if (place < 0) {
        throw new BadInputException(
            "node " + tag, "is used by an element but not defined", "Export the mesh again.");
      } else if (i <= type.dimension()) {
        corners.get(type.dimension()).add(place);
      }
    }
  }

  /** The elements of each dimension; none can be added afterwards. */
  List<Simplices> elements() {
    return IntStream.range(0, 4)
        .mapToObj(d -> new Simplices(d + 1, corners.get(d).build().toArray()))
        .toList();
  }

  private int placeOf(long tag) {
    return tag >= 1 && tag <= nodes.size() && regularTags.get((int) tag - 1)
        ? (int) tag - 1
        : irregularTags.getOrDefault(tag, -1);
  }
}
