package eit.lacuna.repair;

import java.util.OptionalInt;

/**
 * A spell with the evidence for it.
 *
 * @param size the typical relative departure that the evidence shows; NaN if it has no size
 * @param partner for swapped leads, the other electrode, counted from 0
 */
public record Finding(Spell spell, Evidence evidence, double size, OptionalInt partner) {
  /** With no partner. */
  Finding(Spell spell, Evidence evidence, double size) {
    this(spell, evidence, size, OptionalInt.empty());
  }
}
