/** Finds the electrodes and channels that fail in a recording, and restores their values. */
@NullMarked
package eit.lacuna.repair;

import org.jspecify.annotations.NullMarked;
