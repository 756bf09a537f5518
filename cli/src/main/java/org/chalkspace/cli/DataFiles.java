package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.protocol.rdf.Document;
import org.chalkspace.protocol.rdf.RdfReader;
import org.chalkspace.solver.Value;

/** Reads {@code --data}. It is a class of its own so that Jena loads only when that option is given. */
final class DataFiles {
    private DataFiles() {}

    static List<Value.Function> read(List<Path> files, Terminal terminal) throws IOException {
        List<Value.Function> facts = new ArrayList<>();
        for (Path file : files) {
            Document document = RdfReader.RELABELLING.read(file, null);
            document.warnings().forEach(terminal.err()::println);
            document.triples().forEach(triple -> facts.add(Values.atom(triple)));
        }
        return facts;
    }
}
