package org.chalkspace.protocol.rdf;

import java.util.List;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;

/** What a document is sent for. The commands and the plain topics have these names. */
public enum Verb {
    PUT,
    DEL,
    SET;

    public RdfReader reader() {
        return this == DEL ? RdfReader.KEEPING_LABELS : RdfReader.RELABELLING;
    }

    public Transaction transaction(List<Document> documents, Attributes attributes) {
        Transaction.Builder builder = Transaction.builder();
        documents.forEach(document -> add(document, attributes, builder));
        return builder.build();
    }

    private void add(Document document, Attributes attributes, Transaction.Builder builder) {
        for (Triple triple : document.triples()) {
            builder.add(
                    switch (this) {
                        case PUT -> new Operation.Put(triple, attributes);
                        case DEL -> new Operation.Delete(triple);
                        case SET -> new Operation.Replace(triple, attributes);
                    });
        }
        // Everyone sees a space's prefixes, so a restricted document keeps its own to itself.
        if (this != DEL && attributes.allow() == null) {
            document.prefixes().forEach(builder::prefix);
        }
    }
}
