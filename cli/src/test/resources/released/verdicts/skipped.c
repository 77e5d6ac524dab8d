// { dg-skip-if "never" { *-*-* } }
