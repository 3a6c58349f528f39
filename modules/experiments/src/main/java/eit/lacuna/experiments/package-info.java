/** One class per table, figure or report; verification. */
@NullMarked
package eit.lacuna.experiments;

import org.jspecify.annotations.NullMarked;
