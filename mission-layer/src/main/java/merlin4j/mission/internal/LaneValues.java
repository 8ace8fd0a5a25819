package merlin4j.mission.internal;

import java.util.Map;
import merlin4j.executive.Blackboard;
import merlin4j.executive.Key;
import merlin4j.executive.spi.Checkpoint;
import merlin4j.executive.spi.Fields;

/** The values of the blackboard that one lane relies on. They are put aside while it waits, and come back with its turn. */
record LaneValues(Blackboard blackboard, Checkpoint names, Checkpoint aside) {
    LaneValues(Blackboard blackboard, Checkpoint lane) {
        this(blackboard, lane.child("names"), lane.child("aside"));
    }

    void add(String name) {
        Map<String, String> all = Fields.read(names.value());
        all.put(name, "");
        names.set(Fields.write(all));
    }

    void putAside() {
        if (!names.value().isEmpty() && aside.value().isEmpty()) {
            Map<String, String> values = blackboard.texts();
            values.keySet().retainAll(Fields.read(names.value()).keySet());
            aside.set(Fields.write(values));
        }
    }

    void takeBack() {
        Fields.read(aside.value()).forEach((name, value) -> blackboard.put(new Key<>(name, String.class), value));
        aside.set("");
    }
}
