package app;

import static io.github.dgrun.testlib.Verify.verify;
import static io.github.dgrun.testlib.Verify.verifyThrows;

import io.github.dgrun.testlib.ChildJvm;
import io.github.dgrun.testlib.Defaults;
import io.github.dgrun.testlib.ExceptionSafety;
import io.github.dgrun.testlib.Heap;
import io.github.dgrun.testlib.Tracker;
import io.github.dgrun.testlib.junit.ForEachLocale;
import io.github.dgrun.testlib.junit.TrackerExtension;
import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.opentest4j.TestAbortedException;

@ExtendWith(TrackerExtension.class)
class GreeterTest {
  @ForEachLocale({"en-US", "tr-TR"})
  void shoutsAlikeInEachLocale(Tracker tracker) throws IOException {
    StringWriter text = new StringWriter();
    Greeter.shoutAndClose(tracker.io().writer(text));
    verify(text.toString().equals("HI, YOU"), text);
  }

  @Test
  void closesWhateverFails() {
    ExceptionSafety.of(tracker -> new StringWriter())
        .verifyBasic((text, tracker) -> Greeter.shoutAndClose(tracker.io().writer(text)));
  }

  @Test
  void readsTheEnvironmentInASmallHeap() {
    ChildJvm.create()
        .withMaxHeapMegabytes(16)
        .withEnvironment("GREETER_NAME", "child")
        .run(() -> Assertions.assertEquals("Hi, child", Greeter.greeting()));
  }

  @Test
  void allocatesLittle() {
    Greeter.greeting();
    Heap.verifyAllocatesAtMost(10_000, Greeter::greeting);
  }

  @Test
  void aFailureShowsItsSource() {
    Error error = verifyThrows(AssertionError.class, () -> verify(Greeter.greeting().isEmpty()));
    verify(error.getMessage().endsWith("verify(Greeter.greeting().isEmpty()) failed"), error);
  }

  @Test
  void anAbsentLocaleAbortsTheTest() {
    verifyThrows(TestAbortedException.class, () -> Defaults.namedLocale("qq-QQ"));
  }
}
