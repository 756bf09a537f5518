package org.chalkspace.simulations.bench;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Draws reaction time against the size of the board, on logarithmic axes, with a panel for each kind of rules. */
final class Chart {
    private static final int PANEL_WIDTH = 270;
    private static final int LEAST_WIDTH = 620;
    private static final int HEIGHT = 400;
    private static final int LEFT = 64;
    private static final int TOP = 104;
    private static final int BOTTOM = 344;
    private static final int GAP = 16;
    private static final int INSET = 36;

    /** Whose time a point is. */
    enum Series {
        CLINGO("clingo, run again", "#c2570c"),
        UNFINISHED("clingo, stopped", "#c2570c"),
        CHALKSPACE("Chalkspace", "#1d5fd1"),
        FLOOR("floor: 2 syncs, 4 MQTT hops", "#6b7280");

        private final String label;
        private final String colour;

        Series(String label, String colour) {
            this.label = label;
            this.colour = colour;
        }
    }

    private record Point(Workload workload, Series series, int triples, Duration time) {
        double decade() {
            return Math.log10(time.toNanos() / 1e6);
        }
    }

    private final List<Point> points = new ArrayList<>();

    void add(Workload workload, Series series, int triples, Duration time) {
        points.add(new Point(workload, series, triples, time));
    }

    /** The image, if there is anything to draw. */
    Optional<String> svg() {
        return points.isEmpty() ? Optional.empty() : Optional.of(new Drawing().draw());
    }

    private final class Drawing {
        private final Formatter formatter = new Formatter(Locale.ROOT);
        private final List<Workload> panels =
                points.stream().map(Point::workload).distinct().toList();
        private final int width = Math.max(LEAST_WIDTH, LEFT + panels.size() * PANEL_WIDTH);
        private final int panelWidth = (width - LEFT) / panels.size() - GAP;
        private final DoubleSummaryStatistics decades =
                points.stream().mapToDouble(Point::decade).summaryStatistics();
        private final DoubleSummaryStatistics sizes = points.stream()
                .mapToDouble(point -> Math.log10(point.triples()))
                .summaryStatistics();
        private final int lowest = (int) Math.floor(decades.getMin());
        private final int highest = (int) Math.floor(decades.getMax()) + 1;

        String draw() {
            write(
                    "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d' role='img'"
                            + " font-family='system-ui, sans-serif' font-size='12' fill='#1f2937'>",
                    width, HEIGHT);
            write("<title>Median reaction time by size of board</title>");
            write("<rect width='100%%' height='100%%' rx='6' fill='#fff'/>");
            write("<text x='16' y='28' font-size='16' font-weight='600'>From a device's write to its seeing the"
                    + " result (median)</text>");
            drawLegend();
            for (int decade = lowest; decade <= highest; decade++) {
                write("<text x='%d' y='%.1f' text-anchor='end'>%s</text>", LEFT - 8, y(decade) + 4, tick(decade));
            }
            panels.forEach(this::drawPanel);
            write(
                    "<text x='%d' y='%d' text-anchor='middle'>triples on the board</text>",
                    (LEFT + width - GAP) / 2, HEIGHT - 14);
            write("</svg>");
            return formatter.toString();
        }

        private void drawLegend() {
            int x = 16;
            for (Series series : List.of(Series.CLINGO, Series.CHALKSPACE, Series.FLOOR)) {
                write("<path d='M%d 52h22' %s/>", x, stroke(series));
                write("<text x='%d' y='56'>%s</text>", x + 28, series.label);
                x += 56 + 6 * series.label.length();
            }
        }

        private void drawPanel(Workload workload) {
            int left = leftOf(workload);
            write(
                    "<text x='%d' y='%d' text-anchor='middle' font-size='13' font-weight='600'>%s rules</text>",
                    left + panelWidth / 2, TOP - 18, workload);
            for (int decade = lowest; decade <= highest; decade++) {
                write("<path d='M%d %.1fh%d' stroke='#e5e7eb'/>", left, y(decade), panelWidth);
            }
            List<Point> own = points.stream()
                    .filter(point -> point.workload() == workload)
                    .toList();
            drawLine(Series.FLOOR, own);
            drawLine(Series.CLINGO, own);
            drawLine(Series.CHALKSPACE, own);
            for (Point point : own) {
                if (point.series() == Series.FLOOR) {
                    write(
                            "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
                            x(point), BOTTOM + 18, Figures.count(point.triples()));
                } else {
                    drawMark(point);
                }
            }
        }

        private void drawLine(Series series, List<Point> panel) {
            String corners = panel.stream()
                    .filter(point -> point.series().colour.equals(series.colour))
                    .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", x(point), y(point.decade())))
                    .collect(joining(" "));
            write("<polyline points='%s' fill='none' %s/>", corners, stroke(series));
        }

        /** A time that is only a lower bound is hollow. */
        private void drawMark(Point point) {
            boolean bound = point.series() == Series.UNFINISHED;
            String colour = point.series().colour;
            double y = y(point.decade());
            write(
                    "<circle cx='%.1f' cy='%.1f' r='3.5' fill='%s' stroke='%s'/>",
                    x(point), y, bound ? "#fff" : colour, colour);
            // clingo's line rises steeply, so its labels keep to the left of it.
            write(
                    "<text x='%.1f' y='%.1f' text-anchor='middle' fill='%s' stroke='#fff' stroke-width='3'"
                            + " paint-order='stroke'>%s%s</text>",
                    x(point) - (point.series() == Series.CHALKSPACE ? 0 : 10),
                    y - 9,
                    colour,
                    bound ? "&gt; " : "",
                    Figures.time(point.time()));
        }

        private static String stroke(Series series) {
            return "stroke='" + series.colour
                    + (series == Series.FLOOR ? "' stroke-dasharray='4 3'" : "' stroke-width='2'");
        }

        private static String tick(int decade) {
            return BigDecimal.ONE
                            .scaleByPowerOfTen(decade < 3 ? decade : decade - 3)
                            .toPlainString()
                    + (decade < 3 ? " ms" : " s");
        }

        private int leftOf(Workload workload) {
            return LEFT + panels.indexOf(workload) * (panelWidth + GAP);
        }

        private double x(Point point) {
            double span = sizes.getMax() - sizes.getMin();
            double share = span == 0 ? 0.5 : (Math.log10(point.triples()) - sizes.getMin()) / span;
            return leftOf(point.workload()) + INSET + share * (panelWidth - 2 * INSET);
        }

        private double y(double decade) {
            return BOTTOM - (decade - lowest) / (highest - lowest) * (BOTTOM - TOP);
        }

        private void write(String format, Object... arguments) {
            formatter.format(format + "%n", arguments);
        }
    }
}
