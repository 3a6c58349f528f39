/** The paper's checkable statements, each with a measurement and a verdict. */
@NullMarked
package eit.lacuna.experiments.claims;

import org.jspecify.annotations.NullMarked;
