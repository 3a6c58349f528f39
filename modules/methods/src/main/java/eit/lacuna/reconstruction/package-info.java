/** What all reconstruction methods share. */
@NullMarked
package eit.lacuna.reconstruction;

import org.jspecify.annotations.NullMarked;
