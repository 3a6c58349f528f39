/** The paper's tables and figures, their fitted geometry and their error bars. */
@NullMarked
package eit.lacuna.experiments.paper;

import org.jspecify.annotations.NullMarked;
