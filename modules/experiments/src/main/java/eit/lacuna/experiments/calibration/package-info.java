/** The fit of the paper's unpublished geometry, and what that fit predicts. */
@NullMarked
package eit.lacuna.experiments.calibration;

import org.jspecify.annotations.NullMarked;
