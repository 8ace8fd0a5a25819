package merlin4j.mission.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import merlin4j.reactive.Event;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;

/** Passes a robot's events on while it lives. What a restart finds is held back, so that {@code mission_started} comes first. */
final class Announcer {
    private final Events own;
    private final Events told;
    private Optional<List<Event>> heldBack = Optional.empty();

    Announcer(EventLoop loop, Events told, Lives lives) {
        this.told = told;
        own = new Events(loop);
        own.subscribe((time, event) -> {
            if (!lives.isDown()) {
                heldBack.ifPresentOrElse(held -> held.add(event), () -> told.emit(event));
            }
        });
    }

    /** Where the robot's layers emit. */
    Events own() {
        return own;
    }

    void holdBack() {
        heldBack = Optional.of(new ArrayList<>());
    }

    void release() {
        List<Event> held = heldBack.orElse(List.of());
        heldBack = Optional.empty();
        held.forEach(told::emit);
    }
}
