/**
 * The command line: a class for each goal, which turns flags into a settings record. Internal; the
 * flags and exit codes are the contract.
 */
@NullMarked
package io.github.dgrun.cli;

import org.jspecify.annotations.NullMarked;
