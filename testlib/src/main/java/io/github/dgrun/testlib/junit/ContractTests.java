package io.github.dgrun.testlib.junit;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.dgrun.testlib.contract.ContractSuite;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * A contract as JUnit's dynamic tests.
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicTest> isAList() {
 *   return ContractTests.of(Contracts.list(ArrayList::new));
 * }
 * }</pre>
 */
public final class ContractTests {
  private ContractTests() {}

  /** One test for each of the suite's {@link ContractSuite#checks checks}. */
  public static Stream<DynamicTest> of(ContractSuite suite) {
    return suite.checks().entrySet().stream()
        .map(check -> dynamicTest(check.getKey(), check.getValue()::run));
  }
}
