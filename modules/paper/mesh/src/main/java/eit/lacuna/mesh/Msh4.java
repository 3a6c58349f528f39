package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;

/** The entities, nodes and elements of MSH 4.1. */
final class Msh4 {
  private record Entity(int dimension, int tag) {}

  private final MshInput in;
  private final RawMesh mesh;
  private final Map<Entity, List<Integer>> physicalTags = new HashMap<>();

  Msh4(MshInput in, RawMesh mesh) {
    this.in = in;
    this.mesh = mesh;
  }

  Map<String, Runnable> sections() {
    return Map.of(
        "Entities", this::readEntities,
        "Nodes", this::readNodes,
        "Elements", this::readElements,
        "PartitionedEntities", Msh4::refusePartitions);
  }

  private static void refusePartitions() {
    throw new BadInputException(
        "$PartitionedEntities",
        "partitioned meshes are unsupported",
        "Save the mesh without partitions.");
  }

  private void readEntities() {
    long[] counts = {in.count(), in.count(), in.count(), in.count()};
    for (int dimension = 0; dimension < counts.length; dimension++) {
      for (long left = counts[dimension]; left > 0; left--) {
        int tag = in.integer();
        in.skipReals(dimension == 0 ? 3 : 6);
        physicalTags.put(new Entity(dimension, tag), readTags());
        if (dimension > 0) {
          readTags();
        }
      }
    }
  }

  /** A sign on a tag gives an orientation, which does not matter here. */
  private List<Integer> readTags() {
    Set<Integer> tags = new TreeSet<>();
    for (long left = in.count(); left > 0; left--) {
      tags.add(Math.abs(in.integer()));
    }
    return List.copyOf(tags);
  }

  private void readNodes() {
    for (long blocks = header(RawMesh.MAX_NODES, "nodes"); blocks > 0; blocks--) {
      int dimension = in.integer();
      in.integer();
      int parameters = in.integer() == 0 ? 0 : dimension;
      var tags = LongStream.builder();
      for (long left = in.count(); left > 0; left--) {
        tags.add(in.size());
      }
      for (long tag : tags.build().toArray()) {
        mesh.addNode(tag, new Point(in.real(), in.real(), in.real()));
        in.skipReals(parameters);
      }
    }
  }

  private void readElements() {
    for (long blocks = header(RawMesh.MAX_ELEMENTS, "elements"); blocks > 0; blocks--) {
      List<Integer> tags =
          physicalTags.getOrDefault(new Entity(in.integer(), in.integer()), List.of());
      ElementType type = ElementType.of(in.integer());
      List<BitSet> groups = tags.stream().map(tag -> mesh.group(type.dimension(), tag)).toList();
      for (long left = in.count(); left > 0; left--) {
        in.size();
        mesh.addElement(type, groups, in::size);
      }
    }
  }

  /** Checks the declared total and returns the number of blocks. */
  private long header(int limit, String items) {
    long blocks = in.count();
    RawMesh.requireAtMost(in.count(), limit, items);
    in.size();
    in.size();
    return blocks;
  }
}
