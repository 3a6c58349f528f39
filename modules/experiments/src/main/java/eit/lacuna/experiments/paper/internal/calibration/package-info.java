/** The fit of the geometry that the paper does not publish. */
@NullMarked
package eit.lacuna.experiments.paper.internal.calibration;

import org.jspecify.annotations.NullMarked;
