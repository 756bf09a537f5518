package org.chalkspace.kp.source;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Function;
import org.chalkspace.protocol.Client;
import org.chalkspace.solver.syntax.Dialect;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Source;

/**
 * Rules in files, with all that they include. It looks at the files' times and sizes, which unlike a file system's
 * notices also works through symbolic links and on network drives. It reads an edit only once the files have stayed the
 * same for two looks, since an editor's half-written file would be valid rules that hold nothing.
 */
public final class RuleFiles<T> implements RuleSource<T> {
    private static final long MILLIS_BETWEEN_LOOKS = 250;

    private final List<Path> files;
    private final Dialect dialect;
    private final Function<Program, T> check;
    private T rules;
    private Map<Path, String> stampsWhenRead;
    private Map<Path, String> stampsAtLastLook = Map.of();
    private String problem = "";

    /**
     * Reads the files for the first time.
     *
     * @throws ProgramException if the rules cannot run
     */
    public RuleFiles(List<Path> files, Dialect dialect, Function<Program, T> check) throws IOException {
        this.dialect = dialect;
        this.check = check;
        this.files = List.copyOf(files);
        stampsWhenRead = stamps(files);
        rules = read();
    }

    @Override
    public synchronized Following follow(Client client, Listener<T> listener) {
        listener.loaded(rules);
        if (!problem.isEmpty()) {
            listener.broken(problem);
        }
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
            Thread thread = new Thread(task, "chalk-rule-files");
            thread.setDaemon(true);
            return thread;
        });
        var unused = timer.scheduleWithFixedDelay(
                () -> look(listener), MILLIS_BETWEEN_LOOKS, MILLIS_BETWEEN_LOOKS, MILLISECONDS);
        return timer::shutdown;
    }

    /** While the rules are broken every look reads them, since the cure may be a file that is not known yet. */
    private synchronized void look(Listener<T> listener) {
        Map<Path, String> stamps = stamps(stampsWhenRead.keySet());
        boolean steady = stamps.equals(stampsAtLastLook);
        stampsAtLastLook = stamps;
        if (steady && (!problem.isEmpty() || !stamps.equals(stampsWhenRead))) {
            stampsWhenRead = stamps;
            reload(listener);
        }
    }

    private void reload(Listener<T> listener) {
        try {
            rules = read();
            problem = "";
            listener.loaded(rules);
        } catch (NoSuchFileException missing) {
            complain(missing.getFile() + ": no such file", listener);
        } catch (ProgramException broken) {
            complain(broken.getMessage(), listener);
        } catch (IOException | RuntimeException failure) {
            complain("the rules cannot be read: " + failure, listener);
        }
    }

    private void complain(String newProblem, Listener<T> listener) {
        if (!newProblem.equals(problem)) {
            problem = newProblem;
            listener.broken(problem);
        }
    }

    private T read() throws IOException {
        List<Source> sources = new ArrayList<>();
        for (Path file : files) {
            sources.add(Source.read(file));
        }
        Program program = dialect.parse(sources, Includes.FILES);
        Map<Path, String> known = stamps(program.files());
        known.putAll(stampsWhenRead);
        stampsWhenRead = known;
        return check.apply(program);
    }

    private static Map<Path, String> stamps(Iterable<Path> paths) {
        Map<Path, String> stamps = new HashMap<>();
        paths.forEach(path -> stamps.put(path, stamp(path)));
        return stamps;
    }

    private static String stamp(Path path) {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return file.lastModifiedTime() + " " + file.size() + " " + file.fileKey();
        } catch (IOException unreadable) {
            return "";
        }
    }
}
