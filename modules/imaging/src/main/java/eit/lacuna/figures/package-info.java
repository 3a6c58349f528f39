/** Plots and mesh pictures. */
@NullMarked
package eit.lacuna.figures;

import org.jspecify.annotations.NullMarked;
