package org.chalkspace.broker.http;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/** Gathers samples into Prometheus's text format, which wants those of one metric together. */
final class Exposition {
    static final String MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final Map<String, StringBuilder> metrics = new LinkedHashMap<>();

    /** A name that ends in {@code _total} is a counter, and any other a gauge. Labels alternate with their values. */
    void add(String name, String help, Number value, String... labels) {
        var pairs = new StringJoiner(",", "{", "}").setEmptyValue("");
        for (int i = 0; i < labels.length; i += 2) {
            String escaped =
                    labels[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
            pairs.add(labels[i] + "=\"" + escaped + "\"");
        }
        String type = name.endsWith("_total") ? "counter" : "gauge";
        metrics.computeIfAbsent(
                        name,
                        unused -> new StringBuilder(
                                "# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n"))
                .append(name + pairs + " " + value + "\n");
    }

    @Override
    public String toString() {
        return String.join("", metrics.values());
    }
}
