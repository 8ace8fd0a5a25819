package merlin4j.planning.execution.internal.search;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.executive.spi.Fields;
import merlin4j.executive.spi.Ledger;
import merlin4j.input.spi.Quantities;
import merlin4j.pddl.Atom;

/** Where one thing was found at each hour of the day, and where last. The ledger keeps it as fields. */
final class Sightings {
    static final String PREFIX = "sightings-";
    private static final String LAST = " last";
    private static final String WHEN = " when";
    private static final String COUNTED = " counted";
    private static final int HOURS = 24;
    private static final double HOUR_NANOS = 3.6e12;
    /** What a sighting is worth so many hours of the day away; any further counts as the last. */
    private static final List<Double> NEARNESS = List.of(1.0, 0.3, 0.05, 0.02);
    /** Older sightings of an hour count for less with each new one, so that habits may change. */
    private static final double FADING = 0.95;
    /** Habits that add up to no more than this say little about the hour. */
    private static final double SLIGHT = 0.05;
    /** How far each guide is trusted before any has been put to the test. */
    private static final Map<Guide, Double> FIRST_TRUST =
            Map.of(Guide.ANYWHERE, 0.7, Guide.HABIT, 1.0, Guide.LAST_PLACE, 0.3);

    /** The ways of foretelling a place. Each is trusted as far as it has been right about this thing. */
    private enum Guide {
        ANYWHERE,
        HABIT,
        LAST_PLACE
    }

    /** After so many hours, the chance that it is still where it was last seen has fallen by a factor of e. */
    private static final double STAY_HOURS = 0.75;

    private final Ledger ledger;
    private final String key;
    private final Map<String, String> fields;

    Sightings(Ledger ledger, Atom subject) {
        this.ledger = ledger;
        key = PREFIX + Ledger.keyPart(subject.toString());
        fields = Fields.read(ledger.get(key).orElse(""));
    }

    double hoursSinceLast() {
        return hoursSince(WHEN);
    }

    private double hoursSince(String time) {
        return fields.containsKey(time)
                ? Math.max(0, ledger.now() - Long.parseLong(fields.get(time))) / HOUR_NANOS
                : Double.POSITIVE_INFINITY;
    }

    private double count(String place, int hour) {
        return Double.parseDouble(fields.getOrDefault(hour + " " + place, "0"));
    }

    /** One stay counts once an hour, however often it is seen. */
    void add(String place, int hour, List<String> places) {
        if (!place.equals(fields.get(LAST)) || hoursSince(COUNTED) >= 1) {
            judgeGuides(place, hour, places);
            fields.replaceAll((name, count) ->
                    name.startsWith(hour + " ") ? Quantities.format(FADING * Double.parseDouble(count), 3) : count);
            fields.put(hour + " " + place, Quantities.format(count(place, hour) + 1, 3));
            fields.put(COUNTED, Long.toString(ledger.now()));
        }
        fields.put(LAST, place);
        fields.put(WHEN, Long.toString(ledger.now()));
        ledger.put(key, Fields.write(fields));
    }

    private double trust(Guide guide) {
        return Double.parseDouble(fields.getOrDefault(" " + guide, String.valueOf(FIRST_TRUST.get(guide))));
    }

    private double habit(String place, int now) {
        return IntStream.range(0, fields.isEmpty() ? 0 : HOURS)
                .mapToDouble(hour -> count(place, hour)
                        * NEARNESS.get(Math.min(
                                NEARNESS.size() - 1,
                                Math.min(Math.floorMod(hour - now, HOURS), Math.floorMod(now - hour, HOURS)))))
                .sum();
    }

    /** For each place, what each guide gives for it, times the trust in that guide. */
    private Map<String, Map<Guide, Double>> votes(List<String> places, int hour) {
        Map<String, Double> habits =
                places.stream().collect(Collectors.toMap(place -> place, place -> habit(place, hour)));
        double all = habits.values().stream().mapToDouble(weight -> weight).sum() + SLIGHT;
        Map<String, Map<Guide, Double>> votes = new LinkedHashMap<>();
        places.forEach(place -> votes.put(
                place,
                new EnumMap<>(Map.of(
                        Guide.ANYWHERE,
                        trust(Guide.ANYWHERE) / places.size(),
                        Guide.HABIT,
                        trust(Guide.HABIT) * habits.getOrDefault(place, 0.0) / all,
                        Guide.LAST_PLACE,
                        place.equals(fields.get(LAST)) ? trust(Guide.LAST_PLACE) : 0))));
        return votes;
    }

    private static double sum(Map<Guide, Double> votes) {
        return votes.values().stream().mapToDouble(vote -> vote).sum();
    }

    private void judgeGuides(String place, int hour, List<String> places) {
        Map<Guide, Double> votes =
                fields.isEmpty() ? Map.of() : votes(places, hour).getOrDefault(place, Map.of());
        votes.forEach((guide, vote) -> fields.put(
                " " + guide, Quantities.format(Math.max(0.1, FADING * trust(guide) + vote / sum(votes)), 3)));
    }

    /** The chance at this hour of each of the places that are {@code left}, in proportion. */
    Map<String, Double> chances(List<String> places, List<String> left, int hour) {
        double stayed = 0.8 * Math.exp(-hoursSinceLast() / STAY_HOURS);
        double trusted = Stream.of(Guide.values()).mapToDouble(this::trust).sum();
        Map<String, Double> chances = new LinkedHashMap<>();
        votes(places, hour)
                .forEach((place, votes) -> chances.put(
                        place, (1 - stayed) * sum(votes) / trusted + (place.equals(fields.get(LAST)) ? stayed : 0)));
        chances.keySet().retainAll(left);
        return chances;
    }
}
