/** Interpolation under a Gaussian prior, with error bars. */
@NullMarked
package eit.lacuna.bayesian;

import org.jspecify.annotations.NullMarked;
