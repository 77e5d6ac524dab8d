// { dg-do compile }
import com.google.auto.value.processor.AutoValueProcessor; // { dg-error "does not exist" }
import modular.Objecting; // { dg-error "does not exist" }
