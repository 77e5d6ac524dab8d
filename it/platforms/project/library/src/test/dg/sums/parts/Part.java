class Part {
  int size = "large";
}
