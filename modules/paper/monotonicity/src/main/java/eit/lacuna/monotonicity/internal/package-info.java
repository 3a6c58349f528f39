/** Implementation that other modules share; it may change in any release. */
@NullMarked
package eit.lacuna.monotonicity.internal;

import org.jspecify.annotations.NullMarked;
