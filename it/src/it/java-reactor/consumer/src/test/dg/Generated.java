// { dg-do compile }
@Deprecated
class Generated {
  FreshGenerated next;
}
