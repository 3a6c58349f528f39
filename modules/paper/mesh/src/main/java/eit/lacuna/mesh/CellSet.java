package eit.lacuna.mesh;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of a mesh's cells. */
public final class CellSet {
  private final BitSet members;

  private CellSet(BitSet members) {
    this.members = members;
  }

  /** The cells with these indices. */
  public static CellSet of(IntStream cells) {
    return new CellSet(cells.collect(BitSet::new, BitSet::set, BitSet::or));
  }

  /** Whether the cell is a member. */
  public boolean contains(int cell) {
    return members.get(cell);
  }

  /** The number of members. */
  public int size() {
    return members.cardinality();
  }

  /** The members, ascending. */
  public IntStream stream() {
    return members.stream();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CellSet that && members.equals(that.members);
  }

  @Override
  public int hashCode() {
    return members.hashCode();
  }

  @Override
  public String toString() {
    return size() + " cells";
  }
}
