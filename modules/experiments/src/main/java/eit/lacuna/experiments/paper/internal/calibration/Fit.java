package eit.lacuna.experiments.paper.internal.calibration;

import eit.lacuna.simulation.internal.PaperGeometry;

/** A fitted geometry, and the sum of squares that the fit has minimised. */
public record Fit(PaperGeometry geometry, double misfit) {}
