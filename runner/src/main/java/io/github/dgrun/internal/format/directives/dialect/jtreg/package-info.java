/** The tags and the configuration files of jtreg. */
@NullMarked
package io.github.dgrun.internal.format.directives.dialect.jtreg;

import org.jspecify.annotations.NullMarked;
