/** It builds only with the settings that the tests are to have too. */
@Deprecated
class Main {
  FreshMain next;
}
