package merlin4j.executive.spi;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How far one state has come. A state that holds others gives each a checkpoint beneath its own, so that one text says
 * where a whole body stands, and entering the body with it goes on from there. It belongs to the event loop.
 */
public final class Checkpoint {
    /** It remembers nothing. */
    public static final Checkpoint NONE = new Checkpoint(null, () -> {});

    private static final String PAST_IRREVERSIBLE = "!";

    private final Map<String, Checkpoint> children = new HashMap<>();
    private final Runnable changed;
    private @Nullable Checkpoint parent;
    private String value = "";
    private boolean pastIrreversible;

    private Checkpoint(@Nullable Checkpoint parent, Runnable changed) {
        this.parent = parent;
        this.changed = changed;
    }

    /** From what {@link #toString} gave, or from an empty text. {@code changed} runs after every change, however deep. */
    public static Checkpoint read(String text, Runnable changed) {
        Checkpoint root = new Checkpoint(null, changed);
        Fields.read(text).forEach((path, saved) -> {
            Checkpoint node = root;
            for (String name : path.split("/", -1)) {
                node = name.isEmpty() || name.equals(PAST_IRREVERSIBLE) ? node : node.child(name);
            }
            if (path.endsWith(PAST_IRREVERSIBLE)) {
                node.pastIrreversible = true;
            } else {
                node.value = saved;
            }
        });
        return root;
    }

    /** The one that the ledger holds under this key. */
    public static Checkpoint keptIn(Ledger ledger, String key) {
        AtomicReference<Checkpoint> root = new AtomicReference<>(NONE);
        root.set(read(ledger.get(key).orElse(""), () -> {
            ledger.stage(key, Objects.requireNonNull(root.get())::toString);
            ledger.flush();
        }));
        return Objects.requireNonNull(root.get());
    }

    private boolean isNone() {
        return equals(NONE);
    }

    /** The name has letters and digits alone. */
    public Checkpoint child(String name) {
        return isNone() ? NONE : children.computeIfAbsent(name, unseen -> new Checkpoint(this, () -> {}));
    }

    public Checkpoint child(int index) {
        return isNone() ? NONE : child(Integer.toString(index));
    }

    /** The names that lead to it from the top. */
    public String path() {
        Checkpoint above = parent;
        return above == null
                ? ""
                : above.children.entrySet().stream()
                        .filter(child -> child.getValue().equals(this))
                        .map(child -> above.path() + "/" + child.getKey())
                        .collect(Collectors.joining());
    }

    /** Empty at first. */
    public String value() {
        return value;
    }

    public int number() {
        return value.isEmpty() ? 0 : Integer.parseInt(value);
    }

    public void set(String next) {
        if (!isNone() && !value.equals(next)) {
            value = next;
            tell();
        }
    }

    /** Sets the value, which is stored only with the next change. */
    public void stage(String next) {
        value = isNone() ? value : next;
    }

    /** Sets the value, and forgets what lies beneath. */
    public void moveTo(String next) {
        if (!isNone()) {
            children.values().forEach(child -> child.parent = null);
            children.clear();
            value = next;
            tell();
        }
    }

    /** Forgets one child. That is stored with the next change. */
    public void drop(String name) {
        Checkpoint child = children.remove(name);
        if (child != null) {
            child.parent = null;
        }
    }

    /** As {@link #set}, for an irreversible step that has finished: all that holds it must now go on, and not start again. */
    void passIrreversible(String next) {
        for (Checkpoint node = this; node != null && !isNone(); node = node.parent) {
            node.pastIrreversible = true;
        }
        set(next);
    }

    public boolean isPastIrreversible() {
        return pastIrreversible;
    }

    /** Whether an irreversible step beneath it has begun, however that has gone. */
    public boolean hasBegunIrreversible() {
        return pastIrreversible
                || Doubts.isAct(value)
                || children.values().stream().anyMatch(Checkpoint::hasBegunIrreversible);
    }

    private void tell() {
        if (parent == null) {
            changed.run();
        } else {
            parent.tell();
        }
    }

    private void collect(String path, Map<String, String> fields) {
        if (!value.isEmpty()) {
            fields.put(path, value);
        }
        if (pastIrreversible) {
            fields.put(path + "/" + PAST_IRREVERSIBLE, "");
        }
        children.forEach((name, child) -> child.collect(path + "/" + name, fields));
    }

    @Override
    public String toString() {
        Map<String, String> fields = new HashMap<>();
        collect("", fields);
        return Fields.write(fields);
    }
}
