// { dg-options "-std=c++23" }
// { dg-require-effective-target import_std }
// { dg-output "area 16" }
import std;
import shapes;

int main() { std::println("area {}", area(Square{4})); }
