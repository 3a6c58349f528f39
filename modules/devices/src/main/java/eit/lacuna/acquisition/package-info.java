/** From a device's numbers to difference measurements. */
@NullMarked
package eit.lacuna.acquisition;

import org.jspecify.annotations.NullMarked;
