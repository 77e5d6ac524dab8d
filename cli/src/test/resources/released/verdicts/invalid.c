// { dg-do fly }
