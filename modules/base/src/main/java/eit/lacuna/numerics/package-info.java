/** Sparse Cholesky and dense kernels; knows nothing of EIT. */
@NullMarked
package eit.lacuna.numerics;

import org.jspecify.annotations.NullMarked;
