/** The linearised reconstruction on the reduced system. */
@NullMarked
package eit.lacuna.linearized;

import org.jspecify.annotations.NullMarked;
