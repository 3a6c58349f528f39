/** Methods that need the whole matrix and no iteration: D-bar, factorization and enclosure. */
@NullMarked
package eit.lacuna.direct;

import org.jspecify.annotations.NullMarked;
