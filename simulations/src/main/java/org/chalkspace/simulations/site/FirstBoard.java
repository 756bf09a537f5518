package org.chalkspace.simulations.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.rdf.Document;
import org.chalkspace.protocol.rdf.RdfReader;
import org.chalkspace.simulations.site.Description.Data;
import org.chalkspace.simulations.site.Description.Space;

/** The files that a site puts on its new spaces. All are read before any is put, so a broken one changes no board. */
final class FirstBoard {
    private final Map<Data, Transaction> transactions = new HashMap<>();
    private final Map<String, String> prefixes = new HashMap<>();

    FirstBoard(List<Space> spaces, Consumer<String> warnings) throws IOException {
        for (Space space : spaces) {
            for (Data data : space.firstBoard()) {
                Transaction.Builder transaction = Transaction.builder();
                Set<Triple> triples = new LinkedHashSet<>();
                List<Document> documents = read(data);
                // The copies of a pattern have the same faults.
                documents.get(0).warnings().forEach(warnings);
                for (Document document : documents) {
                    document.prefixes().forEach(prefixes::putIfAbsent);
                    document.prefixes().forEach(transaction::prefix);
                    triples.addAll(document.triples());
                }
                triples.forEach(transaction::put);
                transactions.put(data, transaction.build());
            }
        }
    }

    private static List<Document> read(Data data) throws IOException {
        if (data.repetitions().isEmpty()) {
            return List.of(RdfReader.RELABELLING.read(data.file(), null));
        }
        List<Line> lines = Line.read(data.file());
        lines.forEach(line -> line.requireReadable(line.text().replaceFirst("(^|\\h)#.*", "")));
        Stream<String> copies = Stream.of(lines.stream().map(Line::text).collect(joining("\n")));
        for (Repetition repetition : data.repetitions()) {
            copies = copies.flatMap(text -> repetition.copiesOf(data.file(), text));
        }
        return copies.map(copy -> RdfReader.RELABELLING.turtle(data.file().toString(), copy.getBytes(UTF_8)))
                .toList();
    }

    Transaction of(Data data) {
        return Objects.requireNonNull(transactions.get(data));
    }

    Map<String, String> prefixes() {
        return Map.copyOf(prefixes);
    }
}
