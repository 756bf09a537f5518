package org.chalkspace.solver.plugin;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Plugin;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.SourceException;

/** The process in which a jar's sources run. It ends with its input, or with the process that started it. */
public final class JarHost {
    private static final String SERVICE = "META-INF/services/" + Plugin.class.getName();
    private static final long POLL_MILLIS = 500;

    private final List<Plugin> plugins = new ArrayList<>();
    private final Map<String, ExternalSource> sources = new LinkedHashMap<>();
    private final List<Value.Function> numbered = new ArrayList<>();

    private JarHost() {}

    public static void main(String[] arguments) throws IOException {
        var in = new DataInputStream(new BufferedInputStream(new FileInputStream(FileDescriptor.in)));
        var out = new FileOutputStream(FileDescriptor.out);
        System.setIn(InputStream.nullInputStream());
        System.setOut(System.err);
        Thread watcher = new Thread(JarHost::endWithParent, "parent watcher");
        watcher.setDaemon(true);
        watcher.start();
        JarHost host = new JarHost();
        attempt(() -> host.load(Path.of(arguments[0]))).send(out);
        try {
            while (true) {
                Frame request = Frame.receive(in);
                attempt(() -> host.answer(request)).send(out);
            }
        } catch (IOException solverIsDone) {
            host.plugins.forEach(Plugin::close);
            System.exit(0);
        }
    }

    private static void endWithParent() {
        Optional<ProcessHandle> parent = ProcessHandle.current().parent();
        while (ProcessHandle.current().parent().equals(parent)) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        Runtime.getRuntime().halt(1);
    }

    private static Frame attempt(Callable<Frame> work) {
        try {
            return work.call();
        } catch (Throwable thrown) {
            Throwable cause = thrown;
            while ((cause instanceof ServiceConfigurationError || cause instanceof ExceptionInInitializerError)
                    && cause.getCause() != null) {
                cause = cause.getCause();
            }
            return new Frame().putInt(Frame.FAILED).putText(SourceException.describe(cause));
        }
    }

    private Frame load(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            if (file.getEntry(SERVICE) == null) {
                throw new SourceException("it has no file " + SERVICE + " that names its class");
            }
        } catch (ZipException notZip) {
            throw new SourceException("it is not a jar");
        }
        var loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, Plugin.class.getClassLoader());
        Thread.currentThread().setContextClassLoader(loader);
        ServiceLoader.load(Plugin.class, loader).forEach(plugins::add);
        List<ExternalSource> all =
                plugins.stream().flatMap(plugin -> plugin.sources().stream()).toList();
        all.forEach(source -> sources.put(source.name(), source));
        Frame hello = new Frame().putInt(Frame.OK);
        return hello.putList(
                all,
                source -> hello.putText(source.name())
                        .putList(source.inputs(), input -> hello.putText(input.name()))
                        .putInt(source.outputs())
                        .putList(source.tags(), hello::putText));
    }

    private Frame answer(Frame request) throws Exception {
        String name = request.getText();
        if (request.getInt() != 0) {
            numbered.clear();
        }
        numbered.addAll(request.getAtoms());
        ExternalSource source = sources.get(name);
        if (source == null) {
            throw new SourceException("the jar has changed, and has no such source any more");
        }
        var call = new RemoteCall(source, request, numbered);
        source.evaluator().evaluate(call);
        return call.answer();
    }
}
