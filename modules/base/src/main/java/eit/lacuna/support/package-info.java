/** Bad-input messages, atomic files and progress; knows nothing of EIT. */
@NullMarked
package eit.lacuna.support;

import org.jspecify.annotations.NullMarked;
