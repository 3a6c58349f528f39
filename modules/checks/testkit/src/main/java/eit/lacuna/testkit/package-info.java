/** Test support: finds the reference answers. */
@NullMarked
package eit.lacuna.testkit;

import org.jspecify.annotations.NullMarked;
