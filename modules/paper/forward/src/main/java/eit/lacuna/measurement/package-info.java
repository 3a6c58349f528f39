/** The measurement matrix, which entries are known, and noise. */
@NullMarked
package eit.lacuna.measurement;

import org.jspecify.annotations.NullMarked;
