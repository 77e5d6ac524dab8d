@Deprecated
interface Other {} // { dg-error "only a class" }
