/** The monotonicity indicator. */
@NullMarked
package eit.lacuna.monotonicity;

import org.jspecify.annotations.NullMarked;
