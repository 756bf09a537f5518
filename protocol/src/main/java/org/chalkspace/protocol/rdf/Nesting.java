package org.chalkspace.protocol.rdf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.function.IntFunction;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.jena.util.JenaXMLInput;
import org.chalkspace.protocol.RefusedException;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Measures how deeply a document nests, before a parser that recurses sees it. What is broken is left to that parser. */
final class Nesting {
    private final int limit;
    private final IntFunction<RefusedException> refusalAtLine;
    private int depth;
    private int deepest;

    Nesting(int limit, IntFunction<RefusedException> refusalAtLine) {
        this.limit = limit;
        this.refusalAtLine = refusalAtLine;
    }

    /** The depth of the brackets of Turtle and its relatives, or of JSON. */
    int ofText(String text) {
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (text.startsWith("<<", at) || "[({".indexOf(next) >= 0) {
                if (!enter()) {
                    throw refusalAtLine.apply(1
                            + (int) text.chars()
                                    .limit(at)
                                    .filter(each -> each == '\n')
                                    .count());
                }
                at += next == '<' ? 1 : 0;
            } else if (text.startsWith(">>", at) || "])}".indexOf(next) >= 0) {
                depth = Math.max(0, depth - 1);
                at += next == '>' ? 1 : 0;
            } else {
                at = endOfToken(text, at);
            }
        }
        return deepest;
    }

    /** The depth of the elements. */
    int ofXml(byte[] bytes) {
        try {
            XMLReader xml = JenaXMLInput.createXMLReader();
            var elements = new Elements();
            xml.setContentHandler(elements);
            xml.setErrorHandler(elements);
            xml.parse(new InputSource(new ByteArrayInputStream(bytes)));
        } catch (SAXException | IOException | ParserConfigurationException broken) {
            // The parser will say where and why.
        }
        return deepest;
    }

    private boolean enter() {
        deepest = Math.max(deepest, ++depth);
        return depth <= limit;
    }

    /** Where the string, IRI, comment or escape that starts here ends. Brackets within them do not count. */
    private static int endOfToken(String text, int start) {
        return switch (text.charAt(start)) {
            case '\\' -> start + 1;
            case '<' -> endOf(text, start + 1, ">");
            case '#' -> endOfLine(text, start);
            case '"', '\'' -> {
                String single = text.substring(start, start + 1);
                String quote = text.startsWith(single.repeat(3), start) ? single.repeat(3) : single;
                yield endOf(text, start + quote.length(), quote);
            }
            default -> start;
        };
    }

    private static int endOf(String text, int from, String closer) {
        int at = from;
        while (at < text.length() && !text.startsWith(closer, at)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return at + closer.length() - 1;
    }

    private static int endOfLine(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
            at++;
        }
        return at;
    }

    private final class Elements extends DefaultHandler {
        private @Nullable Locator place;

        @Override
        public void setDocumentLocator(Locator locator) {
            place = locator;
        }

        @Override
        public void startElement(String namespace, String local, String name, Attributes attributes) {
            if (!enter()) {
                throw refusalAtLine.apply(place == null ? 0 : place.getLineNumber());
            }
        }

        @Override
        public void endElement(String namespace, String local, String name) {
            depth--;
        }
    }
}
