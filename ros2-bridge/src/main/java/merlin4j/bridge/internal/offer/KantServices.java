package merlin4j.bridge.internal.offer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import merlin4j.bridge.internal.KantNotes;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.pddl.Atom;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.ros2.Message;

/** KANT's fifteen services over a knowledge base. */
public final class KantServices {
    private static final Map<String, List<Class<? extends Entry>>> KINDS = Map.of(
            "type", List.of(Entry.TypeEntry.class),
            "object", List.of(Entry.ObjectEntry.class),
            "predicate", List.of(Entry.PredicateEntry.class, Entry.FunctionEntry.class),
            "proposition", List.of(Entry.FactEntry.class, Entry.GoalEntry.class, Entry.ValueEntry.class),
            "action", List.of(Entry.ActionEntry.class));
    private static final String SOURCE = "kant";
    private static final long SAVE = 0;
    private static final long DELETE = 1;
    private static final int ALL = 1;
    private static final int GOALS = 2;
    private static final int NO_GOALS = 3;
    private static final int BY_PREDICATE = 4;

    private final ServerNode server;
    private final KnowledgeBase knowledge;
    private final Set<String> declared;
    private final Consumer<Entry> saved;
    private final Set<String> warned = new HashSet<>();

    private KantServices(ServerNode server, KnowledgeBase knowledge, Set<String> declared, Consumer<Entry> saved) {
        this.server = server;
        this.knowledge = knowledge;
        this.declared = declared;
        this.saved = saved;
    }

    /** {@code declared} are the mission file's predicates, and {@code saved} hears all that a client saves, new or not. */
    public static void offer(ServerNode server, KnowledgeBase knowledge, Set<String> declared, Consumer<Entry> saved) {
        KantServices kant = new KantServices(server, knowledge, declared, saved);
        for (String kind : KINDS.keySet()) {
            String title = kind.substring(0, 1).toUpperCase(Locale.ROOT) + kind.substring(1);
            server.service(
                    "get_" + kind + "s",
                    "kant_msgs/GetPddl" + title,
                    (request, reply) -> reply.with("pddl_" + kind + "s", kant.get(kind, request)));
            server.service(
                    "update_" + kind,
                    "kant_msgs/UpdatePddl" + title,
                    (request, reply) -> reply.with("success", kant.update(kind, request)));
            server.service("delete_all_" + kind + "s", "std_srvs/Empty", (request, reply) -> {
                kant.deleteAll(kind);
                return reply;
            });
        }
    }

    private static boolean isOf(String kind, Entry entry) {
        return KINDS.getOrDefault(kind, List.of()).contains(entry.getClass());
    }

    private List<Map<String, ?>> get(String kind, Message request) {
        List<Entry> all = knowledge.snapshot().entries().toList();
        KantWriter writer = new KantWriter(all, new KantNotes(knowledge));
        List<Map<String, ?>> carried = new ArrayList<>();
        Set<String> left = new TreeSet<>();
        all.stream()
                .filter(entry -> isOf(kind, entry))
                .filter(asked(kind, request))
                .forEach(entry -> writer.fields(entry).ifPresentOrElse(carried::add, () -> left.add(name(entry))));
        left.removeIf(name -> !warned.add(kind + " " + name));
        if (!left.isEmpty()) {
            server.warnings()
                    .accept("get_" + kind + "s leaves out what KANT's messages cannot carry: "
                            + String.join(", ", left));
        }
        // KANT lists goals before facts, and all else by name.
        carried.sort(Comparator.comparing(fields -> String.valueOf(
                kind.equals("proposition") ? !Boolean.TRUE.equals(fields.get("is_goal")) : fields.get("name"))));
        return carried;
    }

    private static Predicate<Entry> asked(String kind, Message request) {
        if (!kind.equals("proposition")) {
            String name = Names.fold(request.text(kind + "_name"));
            return entry -> name.isEmpty() || name(entry).equals(name);
        }
        return switch ((int) request.integer("get_type")) {
            case ALL -> entry -> true;
            case GOALS -> entry -> entry instanceof Entry.GoalEntry;
            case NO_GOALS -> entry -> !(entry instanceof Entry.GoalEntry);
            case BY_PREDICATE -> entry -> name(entry).equals(Names.fold(request.text("predicate_name")));
            default -> throw new AbortException(Cause.ERROR, "get_type must be from 1 to 4");
        };
    }

    private static String name(Entry entry) {
        return entry instanceof Entry.GoalEntry goal && !(goal.goal() instanceof Atom)
                ? goal.goal().toString()
                : EntryText.name(entry);
    }

    private boolean update(String kind, Message request) {
        try {
            KantReader reader = new KantReader(knowledge, declared);
            Entry entry = reader.entry(kind, request.message("pddl_" + kind));
            long how = request.integer("update_konwledge.update_type");
            if (how == DELETE) {
                return !knowledge
                        .commit(Batch.of(Change.delete(entry)).from(SOURCE))
                        .changes()
                        .isEmpty();
            } else if (how != SAVE) {
                throw new IllegalArgumentException("update_type must be 0 to save or 1 to delete");
            }
            knowledge.commit(reader.saving(entry).from(SOURCE));
            saved.accept(entry);
            return true;
        } catch (IllegalArgumentException | KnowledgeException e) {
            throw new AbortException(Cause.ERROR, "refused: " + e.getMessage());
        }
    }

    /** Functions and their values stay, since a KANT client cannot have meant them. */
    private void deleteAll(String kind) {
        knowledge.commit(Batch.of(knowledge
                        .snapshot()
                        .entries()
                        .filter(entry -> isOf(kind, entry)
                                && !(entry instanceof Entry.FunctionEntry || entry instanceof Entry.ValueEntry))
                        .map(Change::delete)
                        .toList())
                .from(SOURCE));
    }
}
