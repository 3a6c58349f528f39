/** The lacuna command. */
@NullMarked
package eit.lacuna.cli;

import org.jspecify.annotations.NullMarked;
