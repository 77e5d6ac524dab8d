module modular {
  requires java.compiler;

  provides javax.annotation.processing.Processor with modular.Objecting;
}
