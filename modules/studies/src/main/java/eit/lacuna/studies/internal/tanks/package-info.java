/** The reports on real tanks, and on the Kuopio challenge. */
@NullMarked
package eit.lacuna.studies.internal.tanks;

import org.jspecify.annotations.NullMarked;
