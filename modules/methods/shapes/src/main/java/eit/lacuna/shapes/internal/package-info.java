/** The fit of sharp-edged inclusions; it may change in any release. */
@NullMarked
package eit.lacuna.shapes.internal;

import org.jspecify.annotations.NullMarked;
