/** The monotonicity test as a method, and our tests for changes of both signs. */
@NullMarked
package eit.lacuna.definiteness;

import org.jspecify.annotations.NullMarked;
