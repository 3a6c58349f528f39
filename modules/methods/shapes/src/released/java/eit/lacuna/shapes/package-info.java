/** The nonlinear fit of sharp-edged inclusions; docs/shapes.md explains it. */
@NullMarked
package eit.lacuna.shapes;

import org.jspecify.annotations.NullMarked;
