// Case-insensitive order does not follow the default locale, where "I" may lower to a dotless i.
// { dg-output "title=2" }

import static io.github.dgrun.testlib.Verify.verify;

import io.github.dgrun.testlib.Defaults;
import java.util.TreeMap;

public class CaseInsensitiveKeys {
  public static void main(String[] args) {
    Defaults.withLocale("tr-TR", CaseInsensitiveKeys::putBothCases);
  }

  static void putBothCases() {
    TreeMap<String, Integer> map = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    map.put("title", 1);
    map.put("TITLE", 2);
    verify(map.size() == 1, map);
    System.out.println(map);
  }
}
