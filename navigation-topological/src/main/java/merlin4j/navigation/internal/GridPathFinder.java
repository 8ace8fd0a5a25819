package merlin4j.navigation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.spi.PathFinder;
import merlin4j.reactive.Pose;

/** Shortest paths on an occupancy map: a grid search from the target, pulled taut like a string. */
public final class GridPathFinder implements PathFinder {
    private static final int CACHED_CELLS = 48_000_000;

    private static final int CACHED_PATHS = 2000;

    private final FreeSpace space;
    private final double tolerance;
    /** By target, in order of use. A field serves every start, so a robot stopped anywhere needs no new search. */
    private final Map<Integer, FlowField> fields = new LinkedHashMap<>(16, 0.75f, true);

    /** By their ends, in order of use. Each robot that is assembled on this map asks for the same. */
    private final Map<List<Pose>, Optional<List<Pose>>> paths = new LinkedHashMap<>(16, 0.75f, true);

    public GridPathFinder(OccupancyMap map, RobotProfile profile) {
        this.space = new FreeSpace(map, profile.radius());
        this.tolerance = profile.tolerance();
    }

    @Override
    public boolean fits(Pose place) {
        return standing(place).isPresent();
    }

    private Optional<Pose> standing(Pose place) {
        return space.nearestOpen(space.toGrid(place), tolerance);
    }

    @Override
    public boolean connects(Pose from, Pose to) {
        Optional<Pose> start = standing(from);
        return start.isPresent()
                && standing(to)
                        .filter(end -> field(end).reaches(space.cellOf(start.get())))
                        .isPresent();
    }

    @Override
    public synchronized Optional<List<Pose>> path(Pose from, Pose to) {
        Optional<List<Pose>> path = paths.computeIfAbsent(List.of(from, to), ends -> search(from, to));
        if (paths.size() > CACHED_PATHS) {
            paths.remove(paths.keySet().iterator().next());
        }
        return path;
    }

    private Optional<List<Pose>> search(Pose from, Pose to) {
        if (!connects(from, to)) {
            return Optional.empty();
        }
        Pose start = standing(from).orElseThrow();
        Pose end = standing(to).orElseThrow();
        List<Pose> way = field(end).wayFrom(space.cellOf(start));
        way.add(0, start);
        way.add(end);
        // One pull leaves corners where the grid path happened to be; pulling from each end in turn moves them home.
        for (int pass = 0; pass < 4; pass++) {
            way = pulled(pass == 0 ? way : sampled(way));
            Collections.reverse(way);
        }
        List<Pose> path = new ArrayList<>(way.stream().map(space::toWorld).toList());
        if (path.get(0).distanceTo(from) > 1e-9) {
            path.add(0, from);
        }
        return Optional.of(List.copyOf(path));
    }

    private synchronized FlowField field(Pose target) {
        FlowField field = fields.computeIfAbsent(space.cellOf(target), cell -> new FlowField(space, cell));
        if (fields.size() > 1 + CACHED_CELLS / space.size) {
            fields.remove(fields.keySet().iterator().next());
        }
        return field;
    }

    /** Keeps only the points where the line of sight ends, found by halving strides. */
    private List<Pose> pulled(List<Pose> way) {
        List<Pose> corners = new ArrayList<>(List.of(way.get(0)));
        int last = way.size() - 1;
        int at = 0;
        while (at < last) {
            int seen = at + 1;
            for (int stride = Integer.highestOneBit(last) * 2; stride > 0; stride /= 2) {
                int further = Math.min(last, seen + stride);
                seen = further > seen && space.isClear(way.get(at), way.get(further)) ? further : seen;
            }
            corners.add(way.get(seen));
            at = seen;
        }
        return corners;
    }

    private static List<Pose> sampled(List<Pose> corners) {
        List<Pose> points = new ArrayList<>();
        for (int i = 1; i < corners.size(); i++) {
            Pose from = corners.get(i - 1);
            Pose to = corners.get(i);
            int count = (int) from.distanceTo(to) + 1;
            for (int k = 0; k < count; k++) {
                points.add(new Pose(
                        from.x() + (to.x() - from.x()) * k / count, from.y() + (to.y() - from.y()) * k / count, 0));
            }
        }
        points.add(corners.get(corners.size() - 1));
        return points;
    }
}
