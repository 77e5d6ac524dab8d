// { dg-do compile }

class Hidden {
  io.github.dgrun.internal.engine.Session runner; // { dg-error "does not exist" }
  com.fasterxml.jackson.core.JsonParser json; // { dg-error "does not exist" }
  org.objectweb.asm.ClassReader asm; // { dg-error "does not exist" }
}
