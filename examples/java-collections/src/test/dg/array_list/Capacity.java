// A list with room allocates nothing to add, and one that cannot grow keeps its elements.

import static io.github.dgrun.testlib.Verify.verify;
import static io.github.dgrun.testlib.Verify.verifyThrows;

import io.github.dgrun.testlib.ChildJvm;
import io.github.dgrun.testlib.Heap;
import java.util.ArrayList;
import java.util.List;

public class Capacity {
  public static void main(String[] args) {
    List<String> roomy = new ArrayList<>(1000);
    String element = "x";
    roomy.add(element);
    Heap.verifyAllocatesAtMost(0, () -> roomy.add(element));

    ChildJvm.create().withMaxHeapMegabytes(16).run(Capacity::growPastTheHeap);
  }

  static void growPastTheHeap() {
    ArrayList<String> list = new ArrayList<>(List.of("kept"));
    verifyThrows(OutOfMemoryError.class, () -> list.ensureCapacity(100_000_000));
    verify(list.equals(List.of("kept")));
  }
}
