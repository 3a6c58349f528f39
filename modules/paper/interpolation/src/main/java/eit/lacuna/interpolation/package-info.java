/** From an incomplete measurement matrix to a complete one. */
@NullMarked
package eit.lacuna.interpolation;

import org.jspecify.annotations.NullMarked;
