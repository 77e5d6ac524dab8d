// { dg-do compile }
class NoInstances {
  Object words = new words.Words(); // { dg-error -key report.access }
}
