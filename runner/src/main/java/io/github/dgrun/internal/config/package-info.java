/** The one schema of settings, the values that a user gives them, and the environment. */
@NullMarked
package io.github.dgrun.internal.config;

import org.jspecify.annotations.NullMarked;
