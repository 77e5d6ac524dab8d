package library.internal;

public interface Words {
  String NEGATIVE = "negative";
}
