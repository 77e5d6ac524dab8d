package io.github.dgrun.internal.abi.finding;

import java.util.List;

/**
 * A type of a native library whose own definition changed, as the cause of other findings.
 *
 * @param place its header and line, or empty
 * @param changes in abidiff's words
 */
public record ChangedType(String name, String place, List<String> changes) {}
