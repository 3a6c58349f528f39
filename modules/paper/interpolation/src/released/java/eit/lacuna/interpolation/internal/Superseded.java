package eit.lacuna.interpolation.internal;

/** Marks a released method whose work the built-in method of the same name now does. */
public interface Superseded {}
