package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.toolchain.javac.ClassFile.Member;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The parts of the JDK through which code can neither change its JVM nor tell it from a fresh one:
 * no files, threads, reflection, properties, defaults or ways to exit. What is not listed is out.
 */
final class PoolableApi {
  private static final Pattern JDK =
      Pattern.compile("(java|javax|jdk|sun|com/sun|org/w3c|org/xml|org/ietf|netscape)/.*");

  /** A few of these can start the common pool, which the pooled JVM notices after the run. */
  private static final Pattern WHOLE_CLASSES =
      Pattern.compile(
          "java/(lang/(Object|String(Builder|Buffer)?|Char(Sequence|acter(\\$.*)?)|Boolean|Byte"
              + "|Short|Integer|Long|Float|Double|Number|Void|(Strict)?Math|Enum|Record|Iterable"
              + "|Comparable|Runnable|Appendable|AutoCloseable|ThreadLocal|Throwable"
              + "|\\w*(Exception|Error)|runtime/(ObjectMethods|SwitchBootstraps)"
              + "|invoke/(LambdaMetafactory|StringConcatFactory))"
              + "|(math|text|time(/(chrono|format|temporal))?|nio(/charset)?)/[^/]+"
              + "|util/(?!Timer|ServiceLoader|\\w*ResourceBundle)[^/]+"
              + "|util/(function|regex|concurrent/atomic)/[^/]+"
              + "|util/stream/[^/]+"
              + "|util/concurrent/(Concurrent|CopyOnWrite|Callable|TimeUnit|locks/Reentrant)[^/]*"
              + "|io/((ByteArray|CharArray|String|Buffered|Data|Filter|Pushback|Print|LineNumber)?"
              + "(InputStream|OutputStream|Stream|Reader|Writer)|InputStreamReader"
              + "|OutputStreamWriter|Closeable|Flushable|\\w*Exception))");

  private static final Map<String, Set<String>> SOME_MEMBERS =
      Map.of(
          "java/lang/System",
          words("out err arraycopy nanoTime currentTimeMillis lineSeparator"),
          "java/lang/invoke/SerializedLambda",
          words(
              "getImplMethodName getImplMethodKind getImplClass getImplMethodSignature getCapturedArg"
                  + " getFunctionalInterfaceClass getFunctionalInterfaceMethodName"
                  + " getFunctionalInterfaceMethodSignature"),
          "java/lang/Class",
          words(
              "desiredAssertionStatus getName getSimpleName getTypeName getCanonicalName toString"
                  + " getPackageName isInstance cast asSubclass isAssignableFrom isArray isEnum"
                  + " isInterface isPrimitive isRecord isSealed getComponentType getSuperclass"
                  + " getEnumConstants"));

  /** Out whatever their owner, since a subclass inherits them under its own name. */
  private static final Set<String> NAMES =
      words(
          "setDefault getStackTrace printStackTrace intern getInteger parallel"
              + " parallelStream parallelSort parallelPrefix parallelSetAll parallelMultiply");

  /** Constructors that open the file whose name they are given. */
  private static final Set<String> WRITERS =
      words("java/io/PrintStream java/io/PrintWriter java/util/Formatter");

  /** Code that expects these depends on the JVM's past, or can damage it. */
  private static final Set<String> ERRORS =
      words(
          "java/lang/StackOverflowError java/lang/OutOfMemoryError java/lang/VirtualMachineError");

  /**
   * Code that catches these may see the name of a class loader, or an error left by a past test.
   */
  private static final Pattern REVEALING_CATCHES =
      Pattern.compile(
          "java/lang/(Throwable|(Runtime|ClassCast)?Exception|(?!AssertionError)\\w*Error)");

  private PoolableApi() {}

  private static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }

  static boolean isJdk(String type) {
    return JDK.matcher(type).matches();
  }

  static boolean mayName(String type) {
    return !ERRORS.contains(type);
  }

  static boolean mayCatch(String type) {
    return !REVEALING_CATCHES.matcher(type).matches();
  }

  static boolean mayUse(Member member) {
    String owner = member.owner();
    boolean takesName = member.descriptor().startsWith("(Ljava/lang/String;");
    if (NAMES.contains(member.name())
        || (takesName && member.name().equals("<init>") && WRITERS.contains(owner))
        || (takesName && member.name().matches("getBoolean|getLong") && isJdk(owner))) {
      return false;
    }
    return !isJdk(owner)
        || WHOLE_CLASSES.matcher(owner).matches()
        || SOME_MEMBERS.getOrDefault(owner, Set.of()).contains(member.name());
  }
}
