/** Parameter studies described in TOML. */
@NullMarked
package eit.lacuna.studies;

import org.jspecify.annotations.NullMarked;
