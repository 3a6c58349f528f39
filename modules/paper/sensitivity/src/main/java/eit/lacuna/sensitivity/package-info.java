/** The sensitivity matrix in factored form, and the operator L. */
@NullMarked
package eit.lacuna.sensitivity;

import org.jspecify.annotations.NullMarked;
