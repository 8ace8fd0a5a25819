package merlin4j.planning.internal.errands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Puts refills between errands whose order is given. After each errand it keeps the journeys that no other beats in
 * both cost and fuel, so a refill is made where the detour is short, not only when the fuel has run out.
 */
final class Refuelling {
    private static final int JOURNEYS_KEPT = 8;
    private static final int NEAREST_REFILLS = 4;

    /** Refills in a row, where the next errand is beyond the reach of any near one. */
    private static final int MOST_HOPS = 12;

    private final Building building;

    Refuelling(Building building) {
        this.building = building;
    }

    /** The operators of the cheapest journey that was found. */
    Optional<int[]> complete(Journey start, int[] errands) {
        Journey plain = start.copy();
        if (Arrays.stream(errands).allMatch(plain::run) && plain.finish()) {
            return Optional.of(plain.operators());
        }
        List<Journey> journeys = building.refills.isEmpty() ? List.of() : List.of(start);
        for (int errand : errands) {
            journeys = extend(journeys, journey -> journey.run(errand));
        }
        return extend(journeys, Journey::finish).stream().findFirst().map(Journey::operators);
    }

    private List<Journey> extend(List<Journey> journeys, Predicate<Journey> next) {
        List<Journey> arrived = new ArrayList<>();
        Map<Integer, Journey> refilled = refilled(journeys, NEAREST_REFILLS, Set.of());
        arrived.addAll(those(journeys, next));
        arrived.addAll(those(refilled.values(), next));
        Set<Integer> used = new HashSet<>(refilled.keySet());
        for (int hop = 0; hop < MOST_HOPS && !refilled.isEmpty() && !anyCanRefill(arrived); hop++) {
            refilled = refilled(List.copyOf(refilled.values()), Integer.MAX_VALUE, used);
            used.addAll(refilled.keySet());
            arrived.addAll(those(refilled.values(), next));
        }
        return unbeaten(arrived);
    }

    private boolean anyCanRefill(List<Journey> journeys) {
        return journeys.stream()
                .max(Comparator.comparingDouble(Journey::fuel))
                .filter(fullest -> !refilled(List.of(fullest), 1, Set.of()).isEmpty())
                .isPresent();
    }

    private static List<Journey> those(Collection<Journey> journeys, Predicate<Journey> next) {
        return journeys.stream().map(Journey::copy).filter(next).toList();
    }

    /** For each refill near a journey, the first of the journeys that gets through it. */
    private Map<Integer, Journey> refilled(List<Journey> journeys, int nearest, Set<Integer> except) {
        Map<Integer, Journey> refilled = new LinkedHashMap<>();
        for (Journey journey : journeys) {
            IntToDoubleFunction distance = journey.distances();
            building.refills.stream()
                    .boxed()
                    .sorted(Comparator.comparingDouble(distance::applyAsDouble))
                    .limit(nearest)
                    .filter(refill -> !except.contains(refill) && !refilled.containsKey(refill))
                    .forEach(refill -> {
                        Journey filled = journey.copy();
                        if (filled.refill(refill)) {
                            refilled.put(refill, filled);
                        }
                    });
        }
        return refilled;
    }

    /** Cheapest first. Of too many, the cheapest, the fullest and an even choice between them are kept. */
    private static List<Journey> unbeaten(List<Journey> journeys) {
        List<Journey> front = new ArrayList<>();
        journeys.sort(Comparator.comparingDouble(Journey::cost));
        for (Journey journey : journeys) {
            if (front.isEmpty() || journey.fuel() > front.get(front.size() - 1).fuel()) {
                front.add(journey);
            }
        }
        return front.size() <= JOURNEYS_KEPT
                ? front
                : IntStream.range(0, JOURNEYS_KEPT)
                        .mapToObj(i -> front.get(i * (front.size() - 1) / (JOURNEYS_KEPT - 1)))
                        .toList();
    }
}
