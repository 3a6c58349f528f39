/** What one frame proves about the inclusion and about the values that were not measured. */
@NullMarked
package eit.lacuna.certified;

import org.jspecify.annotations.NullMarked;
