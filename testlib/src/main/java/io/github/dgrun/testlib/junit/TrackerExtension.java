package io.github.dgrun.testlib.junit;

import io.github.dgrun.testlib.Tracker;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives each test a {@link Tracker}, and fails the test on a leak or a misuse.
 *
 * <pre>{@code
 * @ExtendWith(TrackerExtension.class)
 * class PoolTest {
 *   @Test
 *   void returnsItsBuffers(Tracker tracker) {
 *     new Pool(tracker.allocator()::allocate, tracker.allocator()::release).close();
 *   }
 * }
 * }</pre>
 *
 * <p>A test shares its tracker with its {@code @BeforeEach} and {@code @AfterEach} methods, and the
 * check comes after them.
 */
public final class TrackerExtension implements ParameterResolver, AfterEachCallback {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(TrackerExtension.class);

  /** Called by JUnit. */
  public TrackerExtension() {}

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Tracker.class;
  }

  @Override
  public Tracker resolveParameter(ParameterContext parameter, ExtensionContext context) {
    if (context.getTestMethod().isEmpty()) {
      throw new ParameterResolutionException(
          "a Tracker belongs to one test: take it in the test or in a @BeforeEach method, not in "
              + parameter.getDeclaringExecutable());
    }
    return context
        .getStore(NAMESPACE)
        .getOrComputeIfAbsent(Tracker.class, key -> new Tracker(), Tracker.class);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    Tracker tracker = context.getStore(NAMESPACE).remove(Tracker.class, Tracker.class);
    // A test that ended early had no chance to release anything, and a skip must stay a skip.
    if (tracker != null && context.getExecutionException().isEmpty()) {
      tracker.close();
    }
  }
}
