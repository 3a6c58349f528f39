/** Implementation that other modules share; it may change in any release. */
@NullMarked
package eit.lacuna.support.internal;

import org.jspecify.annotations.NullMarked;
