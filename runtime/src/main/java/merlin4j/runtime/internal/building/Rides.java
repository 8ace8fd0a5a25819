package merlin4j.runtime.internal.building;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.Doubts;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.navigation.spi.Floor;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.navigation.spi.TopologicalNavigator.Crossing;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/**
 * Rides between floors. A ride is announced before it begins, and finishes despite a cancel. One that is cut short is in doubt:
 * the robot is on no floor until a look or a person says whether it arrived.
 */
final class Rides {
    private static final Pattern STEP = Pattern.compile("\\(lift-ride (\\S+) (\\S+)\\)");
    /** In the ledger, where a settled ride has left the robot, until the localiser has been told. */
    private static final String ENDED_AT = "ride-ended";

    private final TopologicalNavigator navigator;
    private final Building building;
    private final RobotComponents components;
    private final Ledger ledger;
    private final Doubts doubts;

    Rides(TopologicalNavigator navigator, Building building, RobotComponents components) {
        this.navigator = navigator;
        this.building = building;
        this.components = components;
        ledger = components.ledger();
        doubts = components.doubts();
        components.events().subscribe((time, event) -> follow(event));
        if (ledger.get(ENDED_AT).isPresent()
                || Doubts.storedIn(components.known()).stream()
                        .anyMatch(step -> crossingOf(step).isPresent())) {
            navigator.loseFloor();
        }
    }

    private static String stepOf(Crossing crossing) {
        return "(lift-ride " + crossing.from() + " " + crossing.to() + ")";
    }

    private Optional<Crossing> crossingOf(String step) {
        return Optional.of(STEP.matcher(step))
                .filter(Matcher::matches)
                .map(parts -> new Crossing(parts.group(1), parts.group(2)))
                .filter(crossing -> navigator.graph().isPassage(crossing.from(), crossing.to()));
    }

    private void follow(Event event) {
        if (event instanceof Event.StepInDoubt doubt && crossingOf(doubt.step()).isPresent()) {
            navigator.loseFloor();
        } else if (event instanceof Event.StepSettled settled) {
            crossingOf(settled.step()).ifPresent(crossing -> {
                doubts.forget(settled.step());
                ledger.put(ENDED_AT, settled.done() ? crossing.to() : crossing.from());
            });
        }
    }

    private Building.Passing passing(Crossing crossing) {
        return Objects.requireNonNull(building.passages().get(Set.of(crossing.from(), crossing.to())));
    }

    private static Skill<Done> perform(State body, BodyContext context, Crossing crossing) {
        return Aside.run(body, context, Map.of("from", crossing.from(), "to", crossing.to()), Optional.empty());
    }

    /** Succeeds once the robot knows its floor. */
    Skill<Done> findFloor(BodyContext context) {
        return Skills.deferred(() -> {
            Optional<Crossing> inDoubt = doubts.open().stream()
                    .flatMap(step -> crossingOf(step).stream())
                    .findFirst();
            return inDoubt.map(crossing -> look(context, crossing))
                    .or(() ->
                            ledger.get(ENDED_AT).filter(navigator.graph()::has).map(place -> relocate(context, place)))
                    .orElse(Skills.of(() -> {}));
        });
    }

    private Skill<Done> look(BodyContext context, Crossing crossing) {
        String advice = "the robot does not know which floor it is on. " + Doubts.explain(stepOf(crossing));
        State look = passing(crossing).verify().orElseThrow(() -> new AbortException(Cause.CONDITION_UNMET, advice));
        return run -> run.start(perform(look, context, crossing), outcome -> {
            if (!(outcome.succeeded() || isUnmet(outcome))) {
                run.end(outcome);
                return;
            } else if (doubts.open().contains(stepOf(crossing))) {
                doubts.forget(stepOf(crossing));
                doubts.settled(stepOf(crossing), outcome.succeeded());
            }
            run.start(findFloor(context), run::end);
        });
    }

    private static boolean isUnmet(Outcome<Done> outcome) {
        return outcome instanceof Aborted<Done> failure && failure.cause() == Cause.CONDITION_UNMET;
    }

    /** It also settles a ride in doubt. */
    Skill<Done> relocate(BodyContext context, String waypoint) {
        return context.withBase(any -> navigator.relocate(waypoint)).map(done -> {
            for (String step : doubts.open()) {
                crossingOf(step).ifPresent(crossing -> {
                    doubts.forget(step);
                    doubts.settled(
                            step,
                            navigator
                                    .graph()
                                    .floorOf(waypoint)
                                    .equals(navigator.graph().floorOf(crossing.to())));
                });
            }
            ledger.remove(ENDED_AT);
            components
                    .events()
                    .emit(new Event.Relocated(waypoint, navigator.floor().name()));
            return done;
        });
    }

    Skill<Done> ride(BodyContext context, Crossing crossing) {
        return run -> {
            String act = doubts.announce(stepOf(crossing));
            ledger.flush();
            run.onCancel(() -> {});
            run.start(ledger.stored(), stored -> {
                if (stored.succeeded()
                        && !run.isCanceling()
                        && !components.arbiter().isStopped()) {
                    begin(context, crossing, act, run);
                } else {
                    ledger.remove(act);
                    run.end(stored.succeeded() ? new Outcome.Canceled<>() : stored);
                }
            });
        };
    }

    /** A first step whose condition is unmet, such as a {@code require}, means that the ride has not begun. */
    private void begin(BodyContext context, Crossing crossing, String act, Run<Done> run) {
        List<State> steps = passing(crossing).steps();
        AtomicInteger reached = new AtomicInteger();
        Floor destination = navigator.graph().floorOf(crossing.to());
        Skill<Done> whole = Skills.sequence(steps.size(), i -> {
                    reached.set(i);
                    return perform(steps.get(i), context, crossing);
                })
                .then(ridden -> !navigator.floor().equals(destination)
                        ? relocate(context, crossing.to())
                        : Skills.of(() -> {}));
        Running ride = run.loop().start(whole.withTimeout(components.watchdog()), outcome -> {
            if (outcome.succeeded()
                    || (reached.get() == 0 && isUnmet(outcome))
                    || (navigator.knowsFloor() && navigator.floor().equals(destination))) {
                ledger.remove(act);
                run.end(outcome);
            } else {
                doubts.raise(act, stepOf(crossing));
                run.end(
                        outcome instanceof Aborted<Done> failure
                                        && failure.cause() != Cause.SAFETY
                                        && passing(crossing).verify().isEmpty()
                                ? new Aborted<>(
                                        failure.cause(),
                                        failure.explanation() + ". " + Doubts.explain(stepOf(crossing)))
                                : outcome instanceof Aborted
                                        ? outcome
                                        : new Aborted<>(Cause.SAFETY, "the emergency stop cut the ride short"));
            }
        });
        run.keep(components.arbiter().watch(() -> {
            if (components.arbiter().isStopped()) {
                ride.cancel();
            }
        }));
    }
}
