package org.chalkspace.broker.sparql;

import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Content negotiation, and the one media type that is our own choice. */
public final class MediaTypes {
    /** Rows as tab-separated terms with short names. */
    public static final String SHORT = "text/plain";

    private MediaTypes() {}

    /** The offer that an {@code Accept} header likes best, and among equals the first. An empty header takes any. */
    static Optional<String> choose(String accept, Collection<String> offers) {
        Map<String, Double> qualities = new HashMap<>();
        for (String range :
                (accept.isBlank() ? "*/*" : accept).toLowerCase(Locale.ROOT).split(",", -1)) {
            qualities.putIfAbsent(
                    essence(range),
                    parameter(range, "q").map(MediaTypes::quality).orElse(1.0));
        }
        String best = null;
        double highest = 0;
        for (String offer : offers) {
            double ofFamily =
                    qualities.getOrDefault(offer.replaceFirst("/.*", "/*"), qualities.getOrDefault("*/*", 0.0));
            double quality = qualities.getOrDefault(offer, ofFamily);
            if (quality > highest) {
                best = offer;
                highest = quality;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The type and subtype, in lower case. */
    static String essence(String mediaType) {
        return mediaType.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    }

    static Optional<String> parameter(String mediaType, String name) {
        return Stream.of(mediaType.split(";", -1))
                .skip(1)
                .map(parameter -> parameter.split("=", 2))
                .filter(pair -> pair.length == 2 && pair[0].strip().equalsIgnoreCase(name))
                .map(pair -> pair[1].replace("\"", "").strip())
                .findFirst();
    }

    private static double quality(String text) {
        return text.matches("\\d\\.?\\d*|\\.\\d+") ? Double.parseDouble(text) : 1;
    }
}
