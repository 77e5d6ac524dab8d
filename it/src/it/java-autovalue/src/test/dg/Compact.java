// { dg-do run { target java25 } }
// { dg-options "--release 25" }
// { dg-output "compact" }

void main() {
  IO.println("compact");
}
