package org.chalkspace.solver.plugin;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Plugin;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.SourceException;
import org.chalkspace.solver.external.Traits;
import org.jspecify.annotations.Nullable;

/** A plugin whose sources pass each call on to a child process, which is started anew if it has gone. */
public final class ChildPlugin implements Plugin {
    /** Loading may be slower than any call, as when it reads a map. */
    private static final Duration LEAST_TIME_TO_START = Duration.ofSeconds(30);

    private static final int MOST_NUMBERED_VALUES = 200_000;

    private final Path file;
    private final Launch launch;
    private final Duration timeout;
    private final Map<Value, Integer> numbers = new HashMap<>();
    private List<ExternalSource> sources = List.of();
    private volatile @Nullable Child child;
    private volatile boolean closed;

    private ChildPlugin(Path file, Duration timeout) throws IOException {
        this.file = file;
        this.launch = Launch.of(file);
        this.timeout = timeout;
    }

    public static Plugin start(Path file, Duration timeout) throws IOException {
        ChildPlugin plugin = new ChildPlugin(file, timeout);
        try {
            Frame hello = plugin.startChild();
            plugin.sources = List.copyOf(hello.getList(() -> plugin.declared(hello)));
            if (plugin.sources.isEmpty()) {
                throw new SourceException("it declares no external atom");
            }
            return plugin;
        } catch (IOException | SourceException | IllegalArgumentException failure) {
            plugin.close();
            throw new IOException(file + ": the plugin cannot be loaded: " + failure.getMessage(), failure);
        }
    }

    /** Returns the rest of its hello. */
    private Frame startChild() throws IOException {
        Child started;
        try {
            started = new Child(launch.command());
        } catch (IOException missing) {
            throw new SourceException(launch.command().get(0) + " cannot be run"
                    + (launch.greeting() == null ? "" : "; install Python 3, or name it in CHALK_PYTHON"));
        }
        child = started;
        numbers.clear();
        try {
            return accepted(
                    exchange(started, launch.greeting(), Collections.max(List.of(timeout, LEAST_TIME_TO_START))));
        } catch (SourceException failure) {
            started.close();
            throw failure;
        }
    }

    private Frame exchange(Child running, @Nullable Frame request, Duration limit) {
        try {
            return running.exchange(request, limit);
        } catch (IOException gone) {
            throw new SourceException("the process of " + file.getFileName() + " " + gone.getMessage());
        }
    }

    private static Frame accepted(Frame reply) {
        if (reply.getInt() == Frame.FAILED) {
            throw new SourceException(reply.getText());
        }
        return reply;
    }

    private ExternalSource declared(Frame hello) {
        String name = hello.getText();
        List<ExternalSource.Input> inputs = hello.getList(() -> ExternalSource.Input.valueOf(hello.getText()));
        ExternalSource source = ExternalSource.of(name, inputs, hello.getInt(), call -> evaluate(name, inputs, call))
                .with(hello.getList(hello::getText).toArray(String[]::new));
        Traits.requireValid(source);
        return source;
    }

    private synchronized void evaluate(String name, List<ExternalSource.Input> inputs, ExternalSource.Call call)
            throws IOException {
        if (closed) {
            throw new SourceException(file.getFileName() + " has been closed");
        }
        if (child == null || !child.isAlive()) {
            startChild();
        }
        Frame reply = accepted(exchange(requireNonNull(child), request(name, inputs, call), timeout));
        reply.getList(reply::getValues).forEach(tuple -> call.output(tuple.toArray(Value[]::new)));
        reply.getList(reply::getValues).forEach(tuple -> call.outputUnknown(tuple.toArray(Value[]::new)));
        for (int lessons = reply.getInt(); lessons > 0; lessons--) {
            call.learn(reply.getAtoms(), reply.getAtoms(), reply.getValues(), reply.getInt() != 0);
        }
        reply.getList(reply::getText).forEach(call::warn);
    }

    private Frame request(String name, List<ExternalSource.Input> inputs, ExternalSource.Call call) {
        List<List<Value.Function>> lists = new ArrayList<>();
        lists.add(call.askedTuples().stream()
                .map(tuple -> new Value.Function("", tuple))
                .toList());
        for (int input = 0; input < inputs.size(); input++) {
            if (inputs.get(input) == ExternalSource.Input.PREDICATE) {
                lists.addAll(List.of(call.trueAtoms(input), call.falseAtoms(input), call.unknownAtoms(input)));
            }
        }
        if (numbers.size()
                > MOST_NUMBERED_VALUES + lists.stream().mapToInt(List::size).sum()) {
            numbers.clear();
        }
        Frame request = new Frame().putText(name).putInt(numbers.isEmpty() ? 1 : 0);
        List<Value> fresh = new ArrayList<>();
        for (List<Value.Function> list : lists) {
            for (Value value : list) {
                if (numbers.putIfAbsent(value, numbers.size()) == null) {
                    fresh.add(value);
                }
            }
        }
        request.putValues(fresh).putValues(call.inputs());
        lists.forEach(list -> request.putList(list, value -> request.putInt(requireNonNull(numbers.get(value)))));
        return request;
    }

    @Override
    public List<ExternalSource> sources() {
        return sources;
    }

    /** Any thread may call this, and it ends a call that is under way. */
    @Override
    public void close() {
        closed = true;
        Child running = child;
        if (running != null) {
            running.close();
        }
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
