package merlin4j.knowledge.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;

/** The shortest ways over the stored lengths of edges. Those from the places last asked about are kept. Thread-safe. */
final class RouteLengths {
    private static final int STARTS_KEPT = 64;

    private record Reached(String place, double length) {}

    private final String aside;
    private final Map<String, List<Reached>> leaving = new HashMap<>();
    private final Map<String, Map<String, Double>> known = new HashMap<>();

    RouteLengths(Table<TableSnapshot.Reading> edges, String aside) {
        this.aside = aside;
        edges.rows()
                .forEach(ends -> leaving.computeIfAbsent(ends.get(0), unseen -> new ArrayList<>())
                        .add(new Reached(
                                ends.get(1),
                                Objects.requireNonNull(edges.get(ends)).value())));
    }

    /** To three decimals, as the edges' are; NaN if there is no way. */
    synchronized double between(String from, String to) {
        if (known.size() >= STARTS_KEPT && !known.containsKey(from)) {
            known.clear();
        }
        return Math.rint(known.computeIfAbsent(from, this::search).getOrDefault(to, Double.NaN) * 1000) / 1000;
    }

    private Map<String, Double> search(String start) {
        Map<String, Double> settled = new HashMap<>();
        Queue<Reached> open = new PriorityQueue<>(Comparator.comparingDouble(Reached::length));
        if (leaving.containsKey(start)) {
            open.add(new Reached(start, 0));
        }
        while (!open.isEmpty()) {
            Reached nearest = open.remove();
            if (settled.putIfAbsent(nearest.place(), nearest.length()) == null
                    && (nearest.place().equals(start) || !nearest.place().equals(aside))) {
                leaving.getOrDefault(nearest.place(), List.of())
                        .forEach(edge -> open.add(new Reached(edge.place(), nearest.length() + edge.length())));
            }
        }
        return settled;
    }
}
