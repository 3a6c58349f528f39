/** Advice on how to read a file. It may change in any release. */
@NullMarked
package eit.lacuna.acquisition.internal;

import org.jspecify.annotations.NullMarked;
