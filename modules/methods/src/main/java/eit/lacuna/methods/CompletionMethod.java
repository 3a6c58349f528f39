package eit.lacuna.methods;

import eit.lacuna.interpolation.Estimate;

/**
 * A way to the whole adjacent matrix for unit current; found by {@link java.util.ServiceLoader}.
 */
public interface CompletionMethod extends Method<Estimate> {}
