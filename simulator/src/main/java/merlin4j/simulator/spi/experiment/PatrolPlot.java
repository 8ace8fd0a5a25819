package merlin4j.simulator.spi.experiment;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import merlin4j.navigation.Site;
import merlin4j.navigation.Waypoint;
import merlin4j.reactive.Pose;
import merlin4j.runtime.spi.telemetry.SitePicture;

/** Draws the tracks of a patrol experiment on its map, beside the distributions of time and distance. */
final class PatrolPlot {
    private static final int MAP_SIZE = 600;
    private static final int ROW_HEIGHT = 80;

    private PatrolPlot() {}

    static String draw(String world, Site site, List<List<Patrol.Result>> series) {
        SitePicture picture = SitePicture.of(site);
        double scale = MAP_SIZE / Math.max(picture.width(), picture.height());
        Svg svg = new Svg(
                MAP_SIZE + 460, 60 + (int) Math.max(picture.height() * scale, 2.0 * ROW_HEIGHT * series.size()));
        svg.label(20, 26, "start", "Patrol in " + world + ": the tracks of all runs");
        svg.add(
                "<svg x='20' y='40' width='%.0f' height='%.0f' viewBox='%.2f %.2f %.2f %.2f'>",
                picture.width() * scale,
                picture.height() * scale,
                picture.left(),
                picture.top(),
                picture.width(),
                picture.height());
        svg.add(
                "<g shape-rendering='crispEdges'><path d='%s' fill='#f1f5f9'/><path d='%s' fill='#334155'/></g>",
                picture.floor(), picture.walls());
        for (int i = 0; i < series.size(); i++) {
            for (Patrol.Result run : series.get(i)) {
                String points = run.track().stream()
                        .map(picture::place)
                        .map(pose -> String.format(Locale.ROOT, "%.2f,%.2f", pose.x(), pose.y()))
                        .collect(Collectors.joining(" "));
                svg.add(
                        "<polyline points='%s' fill='none' stroke='%s' stroke-opacity='.25' stroke-width='%.3f' stroke-linejoin='round'/>",
                        points, colour(i), 1.5 / scale);
            }
        }
        svg.add("</svg>");
        for (Waypoint waypoint : site.waypoints()) {
            Pose place = picture.place(waypoint.pose());
            double x = 20 + (place.x() - picture.left()) * scale;
            double y = 40 + (place.y() - picture.top()) * scale;
            svg.add("<circle cx='%.1f' cy='%.1f' r='5' fill='white' stroke='black' stroke-width='2'/>", x, y);
            svg.label(x, y - 10, "middle", waypoint.name());
        }
        for (int i = 0; i < series.size(); i++) {
            List<Patrol.Result> runs = series.get(i);
            String name = runs.size() + " × " + runs.get(0).goals() + " goals, ";
            svg.distribution(
                    MAP_SIZE + 50,
                    56 + 2.0 * i * ROW_HEIGHT,
                    380,
                    name + "seconds",
                    Sample.of(runs, Patrol.Result::seconds),
                    colour(i));
            svg.distribution(
                    MAP_SIZE + 50,
                    56 + (2.0 * i + 1) * ROW_HEIGHT,
                    380,
                    name + "metres",
                    Sample.of(runs, Patrol.Result::metres),
                    colour(i));
        }
        return svg.toString();
    }

    private static String colour(int index) {
        return Svg.COLOURS.get(index % Svg.COLOURS.size());
    }
}
