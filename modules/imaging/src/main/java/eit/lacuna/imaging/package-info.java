/** From a recording to completed matrices, images and their files. */
@NullMarked
package eit.lacuna.imaging;

import org.jspecify.annotations.NullMarked;
