/** The paper's recipes taken literally: slow, and a check on the fast code. */
@NullMarked
package eit.lacuna.oracles;

import org.jspecify.annotations.NullMarked;
