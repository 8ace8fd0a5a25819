package merlin4j.simulator.spi.experiment;

import java.util.List;
import merlin4j.input.spi.Quantities;
import merlin4j.simulator.spi.experiment.MissionExperiment.Series;

/** Draws each measure of each case as a bar from 0, with its confidence interval. */
final class EstimatePlot {
    private static final int ROW = 28;
    private static final int TOP = 44;
    private static final int PANEL = 200;
    private static final int BAR = 130;
    private static final int LETTER = 8;
    private static final int LONGEST_LABEL = 60;

    private EstimatePlot() {}

    static String draw(List<String> keys, List<Series> results) {
        String heading = shortened(String.join(", ", keys));
        List<String> labels =
                results.stream().map(series -> shortened(series.of().label())).toList();
        int left = 40 + LETTER * labels.stream().mapToInt(String::length).reduce(heading.length(), Math::max);
        int bottom = TOP + ROW * results.size();
        Svg svg = new Svg(left + PANEL * Measure.values().length, bottom + 40);
        svg.label(20, 26, "start", heading);
        for (int i = 0; i < labels.size(); i++) {
            svg.label(20, TOP + ROW * i + 13, "start", labels.get(i));
        }
        for (Measure measure : Measure.values()) {
            panel(svg, left, measure, results);
            left += PANEL;
        }
        svg.label(
                20,
                bottom + 22,
                "start",
                "Means of " + results.get(0).rows().size() + " runs, with 95% confidence intervals");
        return svg.toString();
    }

    private static void panel(Svg svg, int left, Measure measure, List<Series> results) {
        List<Estimate> estimates =
                results.stream().map(series -> measure.of(series.rows())).toList();
        double scale = BAR / estimates.stream().mapToDouble(EstimatePlot::top).reduce(1e-9, Math::max);
        svg.label(left, 26, "start", measure.title());
        svg.add("<path d='M%d %dv%d' stroke='#999'/>", left, TOP - 5, ROW * results.size());
        for (int i = 0; i < estimates.size(); i++) {
            Estimate estimate = estimates.get(i);
            int y = TOP + ROW * i;
            svg.add(
                    "<rect x='%d' y='%d' width='%.1f' height='18' fill='%s' fill-opacity='.35'/>",
                    left, y, scale * estimate.value(), Svg.COLOURS.get(0));
            if (estimate.high() > estimate.low()) {
                svg.add(
                        "<path d='M%.1f %dv10m0-5H%.1fm0-5v10' fill='none' stroke='#111'/>",
                        left + scale * estimate.low(), y + 4, left + scale * estimate.high());
            }
            svg.label(left + scale * top(estimate) + 6, y + 13, "start", Quantities.format(estimate.value(), 1));
        }
    }

    private static double top(Estimate estimate) {
        return Double.isNaN(estimate.high()) ? estimate.value() : estimate.high();
    }

    private static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_LABEL
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…";
    }
}
