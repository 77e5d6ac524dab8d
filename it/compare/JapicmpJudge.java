import java.io.File;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Says whether a class breaks its clients: OLD-CLASS-PATH NEW-CLASS-PATH CLASS... The JVM must find
 * each of its old members and supertypes, and javac must go on compiling the client written for it.
 */
class JapicmpJudge {
  /** Clients of what one tool or the other objects to. A is the class. */
  private static final Map<String, String> CLIENTS = Map.ofEntries(
Map.entry("Multiset", "class S extends com.google.common.collect.ForwardingMultiset<C> { protected A<C> delegate() { return null; } }"),
Map.entry("ImmutableMultiset", "java.util.Set<C> f(A<C> a) { return a.elementSet(); }"),
Map.entry("ImmutableSortedMultiset", "java.util.SortedSet<C> f(A<C> a) { return a.elementSet(); }"),
Map.entry("ObjectUtils", "String f() { return A.toString(new Object(), () -> null); }"),
Map.entry("Range", "A<Integer> one = A.is(1), two = A.between(1, 2);"),
Map.entry("ExceptionUtils", "String f(Throwable t) { return A.<String>rethrow(t); }"),
Map.entry("FailableSupplier", "A<C, Exception> s = () -> null;"),
Map.entry("Streams", "C[] f(java.util.List<C> l) { return A.stream(l).collect(A.toArray(C.class)); }"),
Map.entry("ArrayCollector", "java.util.stream.Collector<C, ?, C[]> c = new A<>(C.class);"),
Map.entry("FailableStream", "boolean f(A<C> a) { return a.filter(c -> true).anyMatch(c -> true); }"),
Map.entry("CharEncoding", "void f(String s) { switch (s) { case A.UTF_8: } }"),
Map.entry("StringUtils", "void f() { try { A.toString(null, null); } catch (java.io.UnsupportedEncodingException e) {} }"),
Map.entry("DiffBuilder", "class S extends A<C> { S() { super(null, null, null); } public A<C> append(String s, org.apache.commons.lang3.builder.DiffResult<C> d) { return this; } }"),
Map.entry("ProxyInvocationHandler", "class E extends org.apache.commons.lang3.event.EventListenerSupport<C> { E() { super(null); } class S extends ProxyInvocationHandler { public Object invoke(Object o, java.lang.reflect.Method m, Object[] a) throws Throwable { return o; } } }"),
Map.entry("TreeTraversingParser", "void f(A a) { try { a.currentName(); } catch (java.io.IOException e) {} }"),
Map.entry("DurationKt", "long f() { return A.getDays(1); }"));

  public static void main(String[] arguments) throws Exception {
    for (String name : List.of(arguments).subList(2, arguments.length)) {
      System.out.println(name + " " + judge(name, arguments[0], arguments[1]));
    }
  }

  private static String judge(String name, String older, String newer) throws Exception {
    Class<?> old = load(name, older);
    if (old == null || !isVisible(old.getModifiers()) || old.getCanonicalName() == null) {
      return "whole: no old client can name it";
    }
    Map<String, String> lost = offers(old);
int offered = lost.size();
Class<?> now = load(name, newer);
lost.keySet().removeAll(now == null ? Set.of() : offers(now).keySet());
if (!lost.isEmpty()) {
  return "broken in %s: the JVM no longer has %s".formatted(String.join(",", new TreeSet<>(lost.values())), lost.keySet().iterator().next());
}
    String client = CLIENTS.get(old.getSimpleName());
    if (client == null && old.isEnum()) {
      client = exhaustiveSwitch(old);
    }
    String links = "whole: the JVM has all %d members and supertypes".formatted(offered);
    if (client == null) {
      return links;
    }
    String source = "class C { " + client.replaceAll("\\bA\\b", old.getCanonicalName()) + " }";
    if (!error(source, older).isEmpty()) {
      throw new IllegalStateException(source + ": " + error(source, older));
    }
    String error = error(source, newer);
    return error.isEmpty() ? links + ", and javac compiles its client" : "broken: javac says " + error;
  }

  private static String exhaustiveSwitch(Class<?> type) {
    return Stream.of(type.getFields())
        .filter(Field::isEnumConstant)
        .map(Field::getName)
        .collect(Collectors.joining(",", "int f(A a) { return switch (a) { case ", " -> 0; }; }"));
  }

  private static Class<?> load(String name, String classpath) throws Exception {
    List<URL> jars = new ArrayList<>();
    for (String jar : classpath.split(":")) {
      jars.add(new File(jar).toURI().toURL());
    }
    try {
      return Class.forName(
          name, false, new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()));
    } catch (ClassNotFoundException e) {
      return null;
    }
  }

  /** What a client's class file may refer to, and what it may override, each with the class that declares it. */
private static Map<String, String> offers(Class<?> type) { Map<String, String> all = new TreeMap<>();
    boolean extensible =
        !Modifier.isFinal(type.getModifiers())
            && (type.isInterface()
                || Stream.of(type.getDeclaredConstructors()).anyMatch(one -> isVisible(one.getModifiers())));
    int wanted = extensible ? Modifier.PUBLIC | Modifier.PROTECTED : Modifier.PUBLIC;
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if ((constructor.getModifiers() & wanted) != 0) {
        all.put("new" + parameters(constructor), type.getName());
      }
    }
    Set<String> seen = new TreeSet<>();
    for (Class<?> owner : withSupertypes(type)) {
      if (isVisible(owner.getModifiers())) {
        all.put("the supertype " + owner.getName(), type.getName());
      }
      for (Method method : owner.getDeclaredMethods()) {
        String key = method.getReturnType().getTypeName() + " " + method.getName() + parameters(method);
        if (seen.add(key) && (method.getModifiers() & wanted) != 0 && !method.getName().contains("$anonfun$")) {
          all.put(key, owner.getName());
// Only Kotlin can call such a name, and it does not see what is synthetic.
if (key.contains("-") && !method.isSynthetic()) { all.put("for Kotlin's compiler " + key, owner.getName()); }
          if (extensible && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
            all.put("to override " + key, owner.getName());
          }
        }
      }
      for (Field field : owner.getDeclaredFields()) {
        if ((field.getModifiers() & wanted) != 0) {
          all.put(field.getType().getTypeName() + " " + field.getName(), owner.getName());
        }
      }
    }
    return all;
  }

  private static List<Class<?>> withSupertypes(Class<?> type) {
    List<Class<?>> all = new ArrayList<>(List.of(type));
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .forEach(supertype -> all.addAll(withSupertypes(supertype)));
    return all;
  }

  private static String parameters(Executable method) {
    return Arrays.stream(method.getParameterTypes()).map(Class::getTypeName).collect(Collectors.joining(",", "(", ")"));
  }

  private static boolean isVisible(int modifiers) {
    return (modifiers & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static String error(String source, String classpath) throws Exception {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///C.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreErrors) {
            return source;
          }
        };
    DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
    String classes = Files.createDirectories(new File("clients").toPath()).toString();
    ToolProvider.getSystemJavaCompiler()
        .getTask(new StringWriter(), null, messages, List.of("-proc:none", "-d", classes, "-cp", classpath), null, List.of(file))
        .call();
    return messages.getDiagnostics().stream()
        .map(message -> message.getCode())
        .filter(code -> code.startsWith("compiler.err."))
        .findFirst()
        .orElse("");
  }
}
