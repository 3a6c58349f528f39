/** Methods that take an image straight from the whole matrix, with no iteration on the body. */
@NullMarked
package eit.lacuna.direct.internal;

import org.jspecify.annotations.NullMarked;
