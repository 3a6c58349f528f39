/** The checker of certificates, and the search for them, which need not be trusted. */
@NullMarked
package eit.lacuna.certified.internal;

import org.jspecify.annotations.NullMarked;
