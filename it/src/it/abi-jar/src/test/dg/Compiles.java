// { dg-do compile }
class Compiles {
  shapes.Circle circle;
}
