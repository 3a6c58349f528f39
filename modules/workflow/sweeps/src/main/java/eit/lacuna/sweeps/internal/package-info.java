/** The engine of studies. It knows nothing of the reports, and may change in any release. */
@NullMarked
package eit.lacuna.sweeps.internal;

import org.jspecify.annotations.NullMarked;
