/** Simulated recordings of bodies that change, and of electrodes that fail. */
@NullMarked
package eit.lacuna.synthetic;

import org.jspecify.annotations.NullMarked;
