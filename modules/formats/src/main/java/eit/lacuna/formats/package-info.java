/** Data files in and out. */
@NullMarked
package eit.lacuna.formats;

import org.jspecify.annotations.NullMarked;
