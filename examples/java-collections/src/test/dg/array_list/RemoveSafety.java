// If equals or a predicate throws, remove and removeIf leave the list as it was.
// removeAll may have removed some elements, but leaves no gap.

import static io.github.dgrun.testlib.Verify.verify;

import io.github.dgrun.testlib.ExceptionSafety;
import io.github.dgrun.testlib.TrackedValue;
import java.util.ArrayList;
import java.util.List;

public class RemoveSafety {
  public static void main(String[] args) {
    ExceptionSafety<List<TrackedValue>> lists =
        ExceptionSafety.<List<TrackedValue>>of(t -> new ArrayList<>(t.values(1, 2, 3, 4)))
            .invariant(list -> verify(!list.contains(null), list));

    lists.verifyStrong(List::copyOf, (list, t) -> list.remove(t.value(3)));
    lists.verifyStrong(List::copyOf, (list, t) -> list.removeIf(t.value(2)::equals));
    lists.verifyBasic((list, t) -> list.removeAll(t.values(1, 3)));
  }
}
