package io.github.dgrun.maven;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenSession;

/** A plugin that is no extension hears of the build's end only through the build's listener. */
final class BuildEnd {
  private BuildEnd() {}

  /** Has it done just before Maven's summary, and before what was asked for earlier. */
  static void before(MavenSession session, Runnable action) {
    ExecutionListener listener = session.getRequest().getExecutionListener();
    InvocationHandler relay =
        (proxy, method, arguments) -> {
          if (method.getName().equals("sessionEnded")) {
            action.run();
          }
          return listener == null ? null : method.invoke(listener, arguments);
        };
    session
        .getRequest()
        .setExecutionListener(
            (ExecutionListener)
                Proxy.newProxyInstance(
                    ExecutionListener.class.getClassLoader(),
                    new Class<?>[] {ExecutionListener.class},
                    relay));
  }
}
