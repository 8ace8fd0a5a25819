package merlin4j.runtime.internal.building;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.Ledger;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/** Gets the robot onto a charger and off it. The ledger says that it is on from the first move, so that after a crash it backs off first. */
final class Docking {
    private static final String DOCKED = "docked";

    /** In the ledger from the first move onto a charger or off it, until that has succeeded. */
    private static final String HALF_WAY = "docked-half-way";

    private final TopologicalNavigator navigator;
    private final Building building;
    private final List<String> chargers;
    private final Ledger ledger;
    private boolean secured;
    private boolean hasMoved;

    Docking(TopologicalNavigator navigator, Building building, List<String> chargers, Ledger ledger) {
        this.navigator = navigator;
        this.building = building;
        this.chargers = chargers;
        this.ledger = ledger;
        ledger.get(DOCKED).filter(chargers::contains).ifPresent(charger -> navigator.setDocked(Optional.of(charger)));
    }

    /** A robot whose docking or undocking was cut short must back off before it drives, but may not be charging. */
    boolean isOnCharger() {
        return navigator.docked().isPresent() && ledger.get(HALF_WAY).isEmpty();
    }

    Skill<Done> dock(BodyContext context, String charger) {
        return Skills.deferred(() -> {
            if (secured && navigator.docked().equals(Optional.of(charger))) {
                return Skills.of(() -> {});
            }
            note(Optional.of(charger));
            return perform(
                            building.dock(),
                            context,
                            charger,
                            () -> navigator.base().dock(charger))
                    .map(done -> {
                        secured = true;
                        ledger.remove(HALF_WAY);
                        return done;
                    });
        });
    }

    /** A real robot that is found at a charger when it first sets off may have been put onto it. If it was not, undocking may fail. */
    Skill<Done> undock(BodyContext context) {
        return run -> {
            boolean known = navigator.docked().isPresent();
            Optional<String> charger = navigator
                    .docked()
                    .or(() -> navigator
                            .place()
                            .filter(place -> !hasMoved && navigator.base().isSensed() && chargers.contains(place)));
            if (charger.isEmpty()) {
                hasMoved = true;
                ledger.get(DOCKED).ifPresent(stale -> note(Optional.empty()));
                run.succeed(Done.DONE);
                return;
            }
            secured = false;
            if (known) {
                ledger.put(HALF_WAY, charger.get());
            }
            run.start(perform(building.undock(), context, charger.get(), navigator.base()::undock), outcome -> {
                if (outcome.succeeded()
                        || (!known
                                && !run.isCanceling()
                                && !context.components().arbiter().isStopped())) {
                    hasMoved = true;
                    note(Optional.empty());
                    run.succeed(Done.DONE);
                } else {
                    run.end(outcome);
                }
            });
        };
    }

    private static Skill<Done> perform(
            Optional<State> body, BodyContext context, String charger, Supplier<Skill<Done>> usual) {
        return body.map(own -> Aside.run(own, context, Map.of("charger", charger), Optional.empty()))
                .orElseGet(() -> context.withBase(any -> usual.get()));
    }

    private void note(Optional<String> charger) {
        secured = false;
        for (String key : List.of(DOCKED, HALF_WAY)) {
            charger.ifPresentOrElse(name -> ledger.stage(key, () -> name), () -> ledger.stageRemoval(key));
        }
        ledger.flush();
        navigator.setDocked(charger);
    }
}
