/** The contract that every way to fill gaps, and every way to make images, meets. */
@NullMarked
package eit.lacuna.methods;

import org.jspecify.annotations.NullMarked;
