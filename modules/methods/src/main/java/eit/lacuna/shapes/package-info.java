/** The fit of sharp-edged inclusions. */
@NullMarked
package eit.lacuna.shapes;

import org.jspecify.annotations.NullMarked;
