package merlin4j.planning.internal.task;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import merlin4j.pddl.spi.Footprint;
import merlin4j.planning.internal.ground.IntList;

/** For everything that happenings touch, when it was last touched and how, while a schedule is being laid out. */
final class Timetable {
    /** The gap between happenings that interfere, in milliseconds. */
    private static final long GAP = 1;

    /** A {@link Footprint} with numbers for its keys. */
    record Touches(int[] keys, Footprint.Access[] accesses, int[] held) {
        boolean writesAny(int[] others) {
            for (int i = 0; i < keys.length; i++) {
                if (accesses[i] != Footprint.Access.READ && IntList.contains(others, keys[i])) {
                    return true;
                }
            }
            return false;
        }
    }

    private static final class Use {
        Footprint.Access access = Footprint.Access.EXCLUSIVE;
        /** From when the touches before the present run of commuting ones are past, and from when all are. */
        long beforeRun;

        long afterRun;
        long written;
        long held;
        int round;
    }

    private final Map<Object, Integer> numbers = new HashMap<>();
    private final List<Use> uses = new ArrayList<>();
    private int round;

    Touches number(Footprint footprint) {
        ToIntFunction<Object> number = key -> numbers.computeIfAbsent(key, unseen -> {
            uses.add(new Use());
            return uses.size() - 1;
        });
        return new Touches(
                footprint.accesses().keySet().stream().mapToInt(number).toArray(),
                footprint.accesses().values().toArray(Footprint.Access[]::new),
                footprint.held().stream().mapToInt(number).toArray());
    }

    void clear() {
        round++;
    }

    private Use use(int key) {
        Use use = uses.get(key);
        if (use.round != round) {
            use.round = round;
            use.access = Footprint.Access.EXCLUSIVE;
            use.beforeRun = 0;
            use.afterRun = 0;
            use.written = 0;
            use.held = 0;
        }
        return use;
    }

    /** The earliest time for a happening that comes after all those entered. An over-all condition needs no gap. */
    long earliest(Touches touches) {
        long time = 0;
        for (int i = 0; i < touches.keys().length; i++) {
            Use use = use(touches.keys()[i]);
            Footprint.Access access = touches.accesses()[i];
            time = Math.max(time, access.commutesWith(use.access) ? use.beforeRun : use.afterRun);
            time = Math.max(time, access == Footprint.Access.READ ? 0 : use.held);
        }
        for (int key : touches.held()) {
            time = Math.max(time, use(key).written);
        }
        return time;
    }

    void enter(Touches touches, long time) {
        for (int i = 0; i < touches.keys().length; i++) {
            Use use = use(touches.keys()[i]);
            Footprint.Access access = touches.accesses()[i];
            if (!access.commutesWith(use.access)) {
                use.beforeRun = use.afterRun;
                use.access = access;
            }
            use.afterRun = Math.max(use.afterRun, time + GAP);
            use.written = Math.max(use.written, access == Footprint.Access.READ ? 0 : time);
        }
        hold(touches, time);
    }

    void hold(Touches touches, long until) {
        for (int key : touches.held()) {
            use(key).held = Math.max(use(key).held, until);
        }
    }

    /** From when a step could consume what this key stands for. */
    long freeFrom(Object key) {
        Integer number = numbers.get(key);
        return number == null ? 0 : Math.max(use(number).afterRun, use(number).held);
    }
}
