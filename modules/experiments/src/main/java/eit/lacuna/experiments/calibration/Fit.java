package eit.lacuna.experiments.calibration;

import eit.lacuna.simulation.PaperGeometry;

/** A fitted geometry, and the sum of squares that the fit has minimised. */
record Fit(PaperGeometry geometry, double misfit) {}
