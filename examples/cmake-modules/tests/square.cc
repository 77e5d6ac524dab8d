import shapes;

// { dg-case measures }
static_assert(Square{3}.perimeter() == 12);
int main() { return area(Square{3}) != 9; }

// { dg-case hides } { dg-do compile }
int inside = helper();  // { dg-error -text "'helper'" }
