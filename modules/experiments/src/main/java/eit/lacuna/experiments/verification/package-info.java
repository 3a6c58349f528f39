/** Compares numbers with the committed ones, and with thresholds. */
@NullMarked
package eit.lacuna.experiments.verification;

import org.jspecify.annotations.NullMarked;
