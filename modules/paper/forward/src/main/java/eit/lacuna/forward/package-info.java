/** From a conductivity to potentials and the measurement matrix. */
@NullMarked
package eit.lacuna.forward;

import org.jspecify.annotations.NullMarked;
