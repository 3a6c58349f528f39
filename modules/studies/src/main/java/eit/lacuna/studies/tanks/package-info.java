/** The reports on real tanks. */
@NullMarked
package eit.lacuna.studies.tanks;

import org.jspecify.annotations.NullMarked;
