/** The paper's interpolations as methods, for any protocol, and our two-sided one. */
@NullMarked
package eit.lacuna.completion;

import org.jspecify.annotations.NullMarked;
