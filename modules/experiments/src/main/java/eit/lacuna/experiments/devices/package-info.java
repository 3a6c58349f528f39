/** The method on measurements from real devices. */
@NullMarked
package eit.lacuna.experiments.devices;

import org.jspecify.annotations.NullMarked;
