// { dg-do compile }
class Lint {
  java.util.List raw; // { dg-warning "rawtypes" }
}
