/**
 * Turns events into the console's text and the report files. Each report is a {@code
 * Consumer<Event>} that decides nothing. {@code Reports} lists them.
 */
@NullMarked
package io.github.dgrun.internal.report;

import org.jspecify.annotations.NullMarked;
