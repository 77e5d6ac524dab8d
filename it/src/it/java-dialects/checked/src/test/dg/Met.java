class Met {
  // :: error: (argument)
  Object pattern = java.util.regex.Pattern.compile(example.Words.first("( )"));
}
