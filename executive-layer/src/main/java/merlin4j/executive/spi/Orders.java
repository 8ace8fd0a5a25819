package merlin4j.executive.spi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import merlin4j.input.spi.Names;

/** The slots of one sentence, from tags such as {@code thing=tea}, split into its orders. */
public final class Orders {
    /** The value that holds them all, for {@code for_each}. */
    public static final String ALL = "orders";

    private static final String END = "order";
    private static final String MARK = "+";

    private Orders() {}

    /** The slot that a tag fills, if it fills one. */
    public static Optional<String> slotOf(String tag) {
        return Optional.of(tag.indexOf('='))
                .filter(sign -> sign > 0)
                .map(sign -> Names.fold(tag.substring(0, sign).strip()))
                .filter(Names::isName);
    }

    /** An order ends at the tag {@code order}, or in a sentence without one where a slot is filled again. It keeps what it leaves unsaid from the one before. */
    static List<Map<String, String>> of(List<String> tags) {
        List<Map<String, String>> orders = new ArrayList<>();
        Map<String, String> slots = new TreeMap<>();
        Set<String> filled = new HashSet<>();
        boolean marked = tags.contains(END);
        for (String tag : tags) {
            Optional<String> slot = slotOf(tag);
            if (!filled.isEmpty()
                    && (marked ? tag.equals(END) : slot.filter(filled::contains).isPresent())) {
                orders.add(Map.copyOf(slots));
                filled.clear();
            }
            slot.ifPresent(name -> {
                filled.add(name);
                slots.put(name, tag.substring(tag.indexOf('=') + 1).strip());
            });
        }
        if (!filled.isEmpty()) {
            orders.add(Map.copyOf(slots));
        }
        return orders;
    }

    /** Never empty, even for no orders. Answers to a pattern are written in the same way. */
    static String write(List<Map<String, String>> orders) {
        return MARK + orders.stream().map(order -> "\n" + Fields.write(order)).collect(Collectors.joining());
    }

    static Optional<List<Map<String, String>>> read(String text) {
        return Optional.of(text)
                .filter(given -> given.equals(MARK) || given.startsWith(MARK + "\n"))
                .map(given -> given.lines().skip(1).map(Fields::read).toList());
    }
}
