package org.chalkspace.simulations.bench;

import java.time.Duration;
import java.util.Locale;

/** Writes figures to about three digits. */
final class Figures {
    static final double MEGABYTE = 1 << 20;

    private Figures() {}

    static String time(Duration time) {
        double millis = time.toNanos() / 1e6;
        return millis < 1000 ? number(millis) + " ms" : number(millis / 1000) + " s";
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String memory(double bytes) {
        return number(bytes / MEGABYTE) + " MB";
    }

    static String number(double value) {
        return String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f", value);
    }

    static String asLong(double ratio) {
        return number(ratio) + "x as long";
    }

    static double ratio(Duration first, Duration second) {
        return (double) first.toNanos() / second.toNanos();
    }
}
