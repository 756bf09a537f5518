package org.chalkspace.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chalkspace.broker.sparql.LiveQuery;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;

/** Prints the rows of a SELECT query that come and go. It needs the node's code. */
final class RowPrinter extends WatchPrinter {
    private final Client space;
    private final LiveQuery query;
    private final Function<Term, String> text;

    RowPrinter(String select, Terminal terminal, WatchCommand.Format format, Client space, Shutdown shutdown) {
        super(terminal, format, space.url(), shutdown);
        this.space = space;
        query = new LiveQuery(select, space.prefixes());
        text = format == WatchCommand.Format.SHORT ? query.prefixes()::shorten : Term::toString;
    }

    /** Evaluates on a thread of its own, so that a slow query does not make this a slow reader. */
    void follow() {
        var thread = new Thread(this::printForEver, "chalk-query");
        thread.setDaemon(true);
        thread.start();
        space.subscribe(query.patterns(), Detail.SUMMARY, this);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        query.replace(snapshot);
    }

    @Override
    public void changed(Change change) {
        query.apply(change);
    }

    private void printForEver() {
        try {
            print(query.next());
            while (true) {
                LiveQuery.Difference difference = query.next();
                if (!difference.removed().isEmpty() || !difference.added().isEmpty()) {
                    print(difference);
                }
            }
        } catch (RuntimeException e) {
            shutdown.fail(e);
        } catch (InterruptedException e) {
            shutdown.stop();
        }
    }

    private void print(LiveQuery.Difference difference) {
        if (format == WatchCommand.Format.JSON) {
            JsonLine.print(terminal.out(), json -> {
                json.writeNumberField("version", difference.version());
                write(json, "removed", difference.removed());
                write(json, "added", difference.added());
            });
        } else {
            difference.removed().forEach(row -> print("-", row));
            difference.added().forEach(row -> print("+", row));
        }
        printed(difference.version());
    }

    private void print(String sign, Map<String, Term> row) {
        var line = new StringBuilder(sign);
        row.forEach((variable, term) -> line.append(" ?" + variable + "=" + text.apply(term)));
        terminal.out().println(line);
    }

    private static void write(JsonGenerator json, String field, List<Map<String, Term>> rows) throws IOException {
        json.writeArrayFieldStart(field);
        for (Map<String, Term> row : rows) {
            json.writeStartObject();
            for (Map.Entry<String, Term> cell : row.entrySet()) {
                json.writeStringField(cell.getKey(), cell.getValue().toString());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
