package eit.lacuna.methods;

import eit.lacuna.reconstruction.Reconstruction;

/** A way to an image of the {@link Problem#pixels}; found by {@link java.util.ServiceLoader}. */
public interface ImagingMethod extends Method<Reconstruction> {}
