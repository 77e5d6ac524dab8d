// { dg-do compile }
// { dg-additional-sources Other.java }
class Several implements Other {}
