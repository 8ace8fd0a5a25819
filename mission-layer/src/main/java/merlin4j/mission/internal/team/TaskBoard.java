package merlin4j.mission.internal.team;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import merlin4j.mission.spi.team.Broadcast;
import merlin4j.mission.spi.team.TeamTask;

/** What one robot knows of the team's tasks: those of the file, and every notice that has reached it. */
final class TaskBoard {
    private static final int NOTICES_PER_MESSAGE = 100;

    private final Map<String, TeamTask> open = new LinkedHashMap<>();
    private final Map<String, NavigableMap<Integer, Broadcast.Notice>> byAuthor = new TreeMap<>();
    /** For each author, up to which number no notice is missing. Every announced step asks for it, so it is not counted anew. */
    private final Map<String, Integer> complete = new TreeMap<>();

    private final Map<String, List<String>> doneBy = new HashMap<>();
    private final Set<String> closed = new HashSet<>();

    private int count;
    private int digest;
    private int order;

    TaskBoard(List<TeamTask> tasks) {
        tasks.forEach(task -> open.put(task.id(), task));
    }

    /** Oldest first, with those that are not yet released. */
    Collection<TeamTask> open() {
        return open.values();
    }

    boolean isOpen(String task) {
        return open.containsKey(task);
    }

    /** For each finished task, the robots that finished it. */
    Map<String, List<String>> doneBy() {
        return doneBy;
    }

    boolean isClosed(String task) {
        return closed.contains(task);
    }

    int closedCount() {
        return closed.size();
    }

    int count() {
        return count;
    }

    int digest() {
        return digest;
    }

    Broadcast.Notice write(String author, String kind, TeamTask task, List<String> changes) {
        return new Broadcast.Notice(
                author,
                byAuthor.getOrDefault(author, Collections.emptyNavigableMap()).size() + 1,
                order + 1,
                kind,
                task,
                changes);
    }

    /** Returns whether the notice is new. */
    boolean add(Broadcast.Notice notice) {
        Map<Integer, Broadcast.Notice> own = byAuthor.computeIfAbsent(notice.author(), unseen -> new TreeMap<>());
        if (own.putIfAbsent(notice.number(), notice) != null) {
            return false;
        }
        int last = complete.getOrDefault(notice.author(), 0);
        while (own.containsKey(last + 1)) {
            last++;
        }
        complete.put(notice.author(), last);
        count++;
        digest ^= new SplittableRandom(((long) notice.author().hashCode() << 32) + notice.number()).nextInt();
        order = Math.max(order, notice.order());
        String task = notice.task().id();
        if (notice.kind().equals("added") && !closed.contains(task)) {
            open.putIfAbsent(task, notice.task());
        } else if (List.of("done", "found", "withdrawn").contains(notice.kind())) {
            open.remove(task);
            closed.add(task);
        }
        if (notice.kind().equals("done")) {
            doneBy.computeIfAbsent(task, unseen -> new ArrayList<>()).add(notice.author());
        } else if (notice.kind().equals("found")) {
            doneBy.putIfAbsent(task, new ArrayList<>());
        }
        return true;
    }

    List<Broadcast.Version> versions() {
        return complete.entrySet().stream()
                .map(author -> new Broadcast.Version(author.getKey(), author.getValue()))
                .toList();
    }

    List<Broadcast.Notice> beyond(List<Broadcast.Version> versions) {
        Map<String, Integer> has = new HashMap<>();
        versions.forEach(version -> has.put(version.author(), version.number()));
        return byAuthor.entrySet().stream()
                .flatMap(author ->
                        author.getValue().tailMap(has.getOrDefault(author.getKey(), 0), false).values().stream()
                                .limit(NOTICES_PER_MESSAGE))
                .sorted(Comparator.comparingInt(Broadcast.Notice::order))
                .limit(NOTICES_PER_MESSAGE)
                .toList();
    }

    /** Whether it has all of that author's notices up to that number. */
    boolean has(Broadcast.Version version) {
        return complete.getOrDefault(version.author(), 0) >= version.number();
    }
}
