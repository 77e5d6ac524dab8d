int unit[4];
__thread int last;
int area(int side) { return side * side; }
#ifndef SMALLER
int perimeter(int side) { return 4 * side; }
#endif
