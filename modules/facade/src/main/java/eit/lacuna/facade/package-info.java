/**
 * Arrays in, arrays out. Start with {@link eit.lacuna.facade.Model}; docs/own-method.md has
 * examples.
 *
 * <p>Nodes, cells and indices into arrays count from 0. Settings and messages count electrodes and
 * frames from 1, as the commands do. Bad input throws a {@link
 * eit.lacuna.support.BadInputException}.
 */
@NullMarked
package eit.lacuna.facade;

import org.jspecify.annotations.NullMarked;
