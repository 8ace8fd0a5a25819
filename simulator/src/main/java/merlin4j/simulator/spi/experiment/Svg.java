package merlin4j.simulator.spi.experiment;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import merlin4j.input.spi.Quantities;

/** A picture that is put together from shapes. */
final class Svg {
    static final List<String> COLOURS = List.of("#2563eb", "#d97706", "#059669", "#9333ea", "#dc2626");

    private final StringBuilder text = new StringBuilder();

    Svg(int width, int height) {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' font-family='sans-serif' font-size='13'>",
                width, height, width, height);
        add("<rect width='100%%' height='100%%' fill='white'/>");
    }

    @SuppressWarnings("AnnotateFormatMethod")
    void add(String format, Object... values) {
        text.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    void label(double x, double y, String anchor, String words) {
        add(
                "<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>",
                x,
                y,
                anchor,
                words.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ")
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;"));
    }

    /** A horizontal box plot with each value as a dot, on a scale of its own. */
    void distribution(double x, double y, double width, String title, Sample sample, String colour) {
        double least = sample.quantile(0);
        double range = Math.max(1e-9, sample.quantile(1) - least);
        DoubleUnaryOperator place = value -> x + width * (value - least) / range;
        label(
                x,
                y,
                "start",
                String.format(Locale.ROOT, "%s: mean %.1f, deviation %.1f", title, sample.mean(), sample.deviation()));
        add("<path d='M%.1f %.1fh%.1f' stroke='#999'/>", x, y + 24, width);
        add(
                "<rect x='%.1f' y='%.1f' width='%.1f' height='28' fill='%s' fill-opacity='.15' stroke='%s'/>",
                place.applyAsDouble(sample.quantile(0.25)),
                y + 10,
                width * (sample.quantile(0.75) - sample.quantile(0.25)) / range,
                colour,
                colour);
        add(
                "<path d='M%.1f %.1fv28' stroke='%s' stroke-width='2.5'/>",
                place.applyAsDouble(sample.quantile(0.5)), y + 10, colour);
        for (int i = 0; i < sample.values().size(); i++) {
            add(
                    "<circle cx='%.1f' cy='%.1f' r='2.2' fill='%s' fill-opacity='.6'/>",
                    place.applyAsDouble(sample.values().get(i)), y + 16 + i * 7 % 17, colour);
        }
        label(x, y + 54, "start", Quantities.format(least, 1));
        label(x + width, y + 54, "end", Quantities.format(sample.quantile(1), 1));
    }

    @Override
    public String toString() {
        return text + "</svg>\n";
    }
}
