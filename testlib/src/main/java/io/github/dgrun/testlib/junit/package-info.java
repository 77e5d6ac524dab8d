/**
 * JUnit 5 extensions: {@link ForEachLocale} repeats a test under several locales, and {@link
 * TrackerExtension} gives a test a tracker that is checked afterwards. {@link ContractTests} makes
 * dynamic tests of a contract. Only this package needs JUnit.
 */
@NullMarked
package io.github.dgrun.testlib.junit;

import org.jspecify.annotations.NullMarked;
