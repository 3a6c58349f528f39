/** Speed and memory measurements. */
@NullMarked
package eit.lacuna.benchmarks;

import org.jspecify.annotations.NullMarked;
