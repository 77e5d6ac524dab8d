// { dg-do compile }
import library.internal.Words; // { dg-error "does not export it" }
