package merlin4j.runtime.internal.building;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import merlin4j.executive.spi.Intent;
import merlin4j.executive.spi.Ledger;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.reactive.Navigator;
import merlin4j.runtime.spi.World;

/** How much charge some work takes. It starts from given rates, and scales them by what the battery is seen to do. */
final class Consumption {
    private static final String SCALE = "consumption";
    private static final double MARGIN = 1.15;
    /** A smaller drop says little, since the charge comes in whole percent. */
    private static final double LEAST_DROP = 4;

    /** One reading that falls so many times further than was foreseen is the gauge's doing. */
    private static final double JUMP = 20;

    private static final Duration TRUSTED = Duration.ofHours(1);

    private record Reading(double percent, double metres, double seconds) {}

    final SimulatedHardware.BatteryRates rates;
    private final List<String> chargers;
    private final double speed;
    private final TopologicalNavigator navigator;
    private final Ledger ledger;
    private final Map<String, Map<String, Double>> distances = new HashMap<>();
    private final Map<String, Map<String, Double>> rides = new HashMap<>();
    private Optional<Reading> since = Optional.empty();
    private Optional<Reading> last = Optional.empty();
    private long learntAt;

    Consumption(SimulatedHardware.BatteryRates rates, World world, TopologicalNavigator navigator, Ledger ledger) {
        this.rates = rates;
        this.navigator = navigator;
        this.ledger = ledger;
        chargers = world.chargers();
        speed = world.usualSpeed();
        navigator.watch(news -> {
            if (news == Navigator.News.LAYOUT) {
                distances.clear();
                rides.clear();
            }
        });
    }

    private double scale() {
        return ledger.get(SCALE).map(Double::parseDouble).orElse(1.0);
    }

    /** It errs high at once, and low only slowly. */
    void observe(double percent, double seconds) {
        Reading now = new Reading(percent, navigator.odometer(), seconds);
        boolean jumped = last.filter(before ->
                        before.percent() - percent >= Math.max(LEAST_DROP, JUMP * scale() * usual(before, now)))
                .isPresent();
        last = Optional.of(now);
        Reading start = since.filter(before ->
                        !jumped && before.percent() >= percent && charger().isEmpty())
                .orElse(now);
        double expected = usual(start, now);
        boolean telling = start.percent() - percent >= LEAST_DROP && expected > 0;
        if (telling) {
            double seen = Math.min(100, (start.percent() - percent) / expected);
            ledger.put(SCALE, Double.toString(Math.max(seen, 0.8 * scale() + 0.2 * seen)));
            learntAt = ledger.now();
        }
        since = Optional.of(telling ? now : start);
    }

    private double usual(Reading from, Reading to) {
        return rates.perMetre() * (to.metres() - from.metres())
                + rates.perMinute() * (to.seconds() - from.seconds()) / 60;
    }

    /**
     * Goes back to the given rates if a higher scale is old, since only driving can correct one that forbids driving. It
     * does so only at a charger, from which the robot learns anew in time to turn back.
     */
    boolean forgetOldScale() {
        boolean old = scale() > 1 && charger().isPresent() && ledger.now() - learntAt >= TRUSTED.toNanos();
        if (old) {
            ledger.remove(SCALE);
        }
        return old;
    }

    /** The one that the robot stands at. */
    Optional<String> charger() {
        return navigator.place().filter(chargers::contains);
    }

    boolean isCharger(String waypoint) {
        return chargers.contains(waypoint);
    }

    private String here() {
        return navigator
                .place()
                .orElseGet(() -> navigator.ahead().stream().findFirst().orElseGet(navigator::lastWaypoint));
    }

    private double metres(String from, String to) {
        return (from.equals(Navigator.STOP)
                        ? navigator.distancesFrom(from)
                        : distances.computeIfAbsent(from, navigator::distancesFrom))
                .getOrDefault(to, Double.POSITIVE_INFINITY);
    }

    private double ridden(String from, String to) {
        return (from.equals(Navigator.STOP)
                        ? navigator.ridesFrom(from)
                        : rides.computeIfAbsent(from, navigator::ridesFrom))
                .getOrDefault(to, 0.0);
    }

    /** How far steering has taken the robot from the edges. */
    private double astray() {
        return navigator.place().isEmpty() && navigator.ahead().isEmpty()
                ? navigator
                        .pose()
                        .distanceTo(
                                navigator.graph().get(navigator.lastWaypoint()).pose())
                : 0;
    }

    /** The charger nearest to the target that a full battery reaches from the nearest one, if that is a step towards it. */
    Optional<String> chargerTowards(String target) {
        return nearestCharger()
                .flatMap(first -> chargers.stream()
                        .filter(next -> !next.equals(target)
                                && metres(next, target) < metres(first, target)
                                && of(first, new Intent.Forecast(List.of(next), 0)) <= 100)
                        .min(Comparator.comparingDouble(next -> metres(next, target))));
    }

    /** Empty if no way to one is open. */
    Optional<String> nearestCharger() {
        return nearestCharger(here());
    }

    private Optional<String> nearestCharger(String from) {
        return chargers.stream()
                .filter(charger -> Double.isFinite(metres(from, charger)))
                .min(Comparator.comparingDouble(charger -> metres(from, charger)));
    }

    double secondsTo(String waypoint) {
        return metres(here(), waypoint) / speed;
    }

    /** In percent, from here and on to a charger afterwards. */
    double of(Intent.Forecast work) {
        return of(here(), work) + cost(astray(), 0, 0);
    }

    /** A way that is closed costs nothing, since it will not be driven. */
    double of(String start, Intent.Forecast work) {
        double percent = cost(0, 0, work.seconds());
        String at = start;
        for (String next : work.places()) {
            if (Double.isFinite(metres(at, next))) {
                percent += cost(metres(at, next), ridden(at, next), 0);
                at = next;
            }
        }
        String end = at;
        return percent
                + nearestCharger(end)
                        .map(charger -> cost(metres(end, charger), ridden(end, charger), 0))
                        .orElse(0.0);
    }

    private double cost(double metres, double ridden, double seconds) {
        return MARGIN
                * scale()
                * (rates.perMetre() * (metres - ridden) + rates.perMinute() * (metres / speed + seconds) / 60);
    }
}
