class Unmet {
  // :: error: (argument)
  Object pattern = java.util.regex.Pattern.compile("()");
}
