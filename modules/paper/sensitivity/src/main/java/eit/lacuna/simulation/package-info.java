/** Tanks, phantoms and their simulated measurements. */
@NullMarked
package eit.lacuna.simulation;

import org.jspecify.annotations.NullMarked;
