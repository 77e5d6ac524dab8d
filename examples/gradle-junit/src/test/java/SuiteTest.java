import io.github.dgrun.junit.Dgrun;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class SuiteTest {
  @TestFactory
  Stream<DynamicTest> suite() {
    return Dgrun.tests("src/test/dg");
  }
}
