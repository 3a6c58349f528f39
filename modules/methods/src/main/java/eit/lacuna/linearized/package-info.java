/** The regularised linear fit, with and without the monotonicity constraint. */
@NullMarked
package eit.lacuna.linearized;

import org.jspecify.annotations.NullMarked;
