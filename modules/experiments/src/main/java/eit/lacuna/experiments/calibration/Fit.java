package eit.lacuna.experiments.calibration;

import eit.lacuna.simulation.PaperGeometry;
import org.apache.commons.math3.linear.RealVector;

/** A fitted geometry, the sum of squares that was minimised, and where the optimiser ended. */
record Fit(PaperGeometry geometry, double misfit, RealVector end) {}
