/** The nonlinear fit of sharp-edged inclusions; The module's README explains it. */
@NullMarked
package eit.lacuna.shapes;

import org.jspecify.annotations.NullMarked;
