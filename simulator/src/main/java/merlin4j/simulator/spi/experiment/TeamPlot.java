package merlin4j.simulator.spi.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import merlin4j.simulator.spi.experiment.TeamExperiment.Row;

/** Draws the mission times of the team experiments, beside the ideal and the published ones. */
final class TeamPlot {
    private TeamPlot() {}

    static String draw(List<Row> rows) {
        Svg svg = new Svg(1110, 340);
        List<String> series = List.of("merlin4j, simulated", "ideal schedule", "published reference");
        List<String> colours = List.of(Svg.COLOURS.get(0), Svg.COLOURS.get(2), "#94a3b8");
        int left = 20;
        for (List<Row> panel : rows.stream()
                .collect(
                        Collectors.groupingBy(row -> row.point().experiment(), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            double most = panel.stream()
                    .mapToDouble(
                            row -> Math.max(row.seconds().mean(), row.point().published()))
                    .max()
                    .orElseThrow();
            svg.label(
                    left,
                    24,
                    "start",
                    "Mission time in seconds, by " + panel.get(0).point().experiment());
            for (Row row : panel) {
                List<Double> values =
                        List.of(row.seconds().mean(), row.ideal(), row.point().published());
                for (int i = 0; i < values.size(); i++) {
                    double height = 210 * values.get(i) / most;
                    svg.add(
                            "<rect x='%d' y='%.1f' width='21' height='%.1f' fill='%s'/>",
                            left + 22 * i, 270 - height, height, colours.get(i));
                    svg.add(
                            "<text x='%d' y='%.1f' font-size='10' text-anchor='middle'>%.0f</text>",
                            left + 22 * i + 10, 266 - height, values.get(i));
                }
                svg.label(left + 33, 288, "middle", row.point().label());
                left += 78;
            }
            left += 28;
        }
        for (int i = 0; i < series.size(); i++) {
            svg.add("<rect x='%d' y='310' width='12' height='12' fill='%s'/>", 20 + 180 * i, colours.get(i));
            svg.label(38 + 180 * i, 321, "start", series.get(i));
        }
        return svg.toString();
    }
}
