/** The engine of studies. It knows nothing of the reports. */
@NullMarked
package eit.lacuna.sweeps;

import org.jspecify.annotations.NullMarked;
