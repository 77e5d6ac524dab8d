// { dg-do compile }
// { dg-prune-output "pruned" }
// { dg-build "absent" }
#error first // { dg-error "first" }
#warning second // { dg-warning "second" }
#warning pruned
int twice; // { dg-note "previous" }
long twice; // { dg-line clash }
// { dg-message "twice" "" { target *-*-* } clash }
int fine; // { dg-bogus "fine" }
