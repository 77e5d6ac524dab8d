// addAll and the copy constructor read their source once, and never ask for its size.

import static io.github.dgrun.testlib.Verify.verify;

import io.github.dgrun.testlib.Views;
import java.util.ArrayList;
import java.util.List;

public class AddAllInOnePass {
  public static void main(String[] args) {
    List<Integer> list = new ArrayList<>(Views.singlePass(List.of(1, 2)));
    list.addAll(Views.singlePass(List.of(3, 4)));
    verify(list.equals(List.of(1, 2, 3, 4)), list);
  }
}
