package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.simulations.bench.Workload.Stimulus;
import org.chalkspace.simulations.cases.Clingo;

/**
 * The time from a device's write to its seeing a KP's result. Each size of board has a node and a KP of its own, and
 * they take turns with the {@link Floor}.
 */
final class Reactions implements AutoCloseable {
    /** The targets are for this size, against the next. */
    private static final int JUDGED_SIZE = 100_000;

    private static final int BASE_SIZE = 1000;
    private static final int LAST_WARM_UP = 100;

    private final Workload workload;
    private final Setup setup;
    private final List<Rig> rigs = new ArrayList<>();

    private record Board(int triples, Rig rig, Building building, Device device, Duration firstStep) {
        Duration react() throws InterruptedException {
            return device.react(building.next());
        }
    }

    private Reactions(Workload workload, Setup setup) {
        this.workload = workload;
        this.setup = setup;
    }

    static List<Row> measure(Workload workload, Setup setup, Chart chart) throws IOException, InterruptedException {
        try (var reactions = new Reactions(workload, setup);
                var floor = new Floor(setup.folder())) {
            return reactions.measure(floor, chart);
        }
    }

    private List<Row> measure(Floor floor, Chart chart) throws IOException, InterruptedException {
        List<Board> boards = prepareAll();
        List<Turns.Trial> trials = new ArrayList<>();
        boards.forEach(board -> trials.add(board::react));
        trials.add(floor::react);
        for (int i = 0; i < setup.effort().warmUp(); i++) {
            floor.react();
        }
        List<Latencies> times = Turns.take(setup.effort().withWarmUpOfAtMost(LAST_WARM_UP), trials);
        Latencies least = times.get(boards.size());

        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < boards.size(); i++) {
            chart.add(
                    workload,
                    Chart.Series.CHALKSPACE,
                    boards.get(i).triples(),
                    times.get(i).median());
            chart.add(workload, Chart.Series.FLOOR, boards.get(i).triples(), least.median());
            rows.add(againstClingo(boards.get(i), times.get(i), chart));
        }
        for (int i = 1; i < boards.size(); i++) {
            rows.add(growth(boards.get(i), times.get(i), boards.get(0), times.get(0)));
        }
        int judged = Math.max(0, setup.effort().sizes().indexOf(JUDGED_SIZE));
        rows.add(againstFloor(boards.get(judged), times.get(judged), least));
        Board largest = boards.get(boards.size() - 1);
        rows.add(Row.of("KP's start and first step, " + name(largest), Figures.time(largest.firstStep()) + " of CPU"));
        return rows;
    }

    /** Nothing is timed yet, so the small boards warm up while the large one loads. */
    private List<Board> prepareAll() throws IOException, InterruptedException {
        List<Callable<Board>> tasks = new ArrayList<>();
        for (int triples : setup.effort().sizes()) {
            var rig = new Rig(setup);
            rigs.add(rig);
            tasks.add(() -> prepare(rig, triples));
        }
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<Board> boards = new ArrayList<>();
            for (Future<Board> board : threads.invokeAll(tasks)) {
                boards.add(board.get());
            }
            return boards;
        } catch (ExecutionException e) {
            throw new UnreachableException(
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
        } finally {
            threads.shutdownNow();
        }
    }

    private Board prepare(Rig rig, int triples) throws IOException, InterruptedException {
        Building building = rig.build(workload, triples);
        Duration firstStep = Footprints.processorTime(rig.startKp(workload));
        var board = new Board(triples, rig, building, rig.device(), firstStep);
        for (int i = 0; i < setup.effort().warmUp(); i++) {
            board.react();
        }
        return board;
    }

    private Row againstClingo(Board board, Latencies times, Chart chart) throws IOException, InterruptedException {
        Row row = Row.of("Reaction, " + name(board), times.toString());
        if (!Clingo.isInstalled()) {
            return row.skipped("clingo is not on the PATH");
        }
        for (Stimulus stimulus : board.building().last()) {
            board.device().react(stimulus);
        }
        Client reader = board.rig().connect(Identity.ADMIN);
        Rerun rerun = Rerun.on(reader.read(Pattern.ANY).assertions(), workload, setup.folder());
        Duration theirs = rerun.times().median();
        chart.add(workload, rerun.finished() ? Chart.Series.CLINGO : Chart.Series.UNFINISHED, board.triples(), theirs);
        double speedUp = rerun.times().times(times);
        row = row.against(
                rerun.finished()
                        ? "clingo: " + Figures.time(theirs) + ", same answer"
                        : "clingo: over " + Figures.time(theirs) + ", same in pieces",
                (rerun.finished() ? "" : "over ") + Figures.number(speedUp) + "x faster");
        return board.triples() == JUDGED_SIZE ? row.target("at least 100x", speedUp >= 100) : row;
    }

    private Row growth(Board board, Latencies times, Board base, Latencies baseTimes) {
        double ratio = times.times(baseTimes);
        Row row = Row.of("Growth, " + name(board), Figures.time(times.median()))
                .against(
                        Figures.count(base.triples()) + " triples: " + Figures.time(baseTimes.median()),
                        Figures.asLong(ratio));
        return board.triples() == JUDGED_SIZE && base.triples() == BASE_SIZE
                ? row.target("at most 1.5x", ratio <= 1.5)
                : row;
    }

    private Row againstFloor(Board board, Latencies times, Latencies floor) {
        double ratio = times.times(floor);
        return Row.of("Overhead, " + name(board), Figures.time(times.median()))
                .against("floor: " + floor, Figures.asLong(ratio))
                .target("aim: 3x", ratio <= 3);
    }

    private String name(Board board) {
        return workload + ", " + Figures.count(board.triples()) + " triples";
    }

    @Override
    public void close() throws IOException {
        for (Rig rig : rigs) {
            rig.close();
        }
    }
}
