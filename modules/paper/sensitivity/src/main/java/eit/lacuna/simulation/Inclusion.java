package eit.lacuna.simulation;

/** A shape with its own conductivity, in a background of conductivity 1. */
public record Inclusion(Shape shape, double conductivity) {}
