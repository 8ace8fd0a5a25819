package merlin4j.speech.bench;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A grammar with sentences inside and outside it. The sentences are model-written, and drawn with a fixed seed.
 *
 * @param outside alternately a near miss (a command with one unknown name, negated, or cut short) and small talk
 */
record SpeechCorpus(String grammar, List<String> commands, List<String> outside) {
    private static final Pattern CHOICE = Pattern.compile("\\(([^()]*)\\)");

    /** What the figures are reported on. */
    static SpeechCorpus reported(int size) {
        String rooms = "(kitchen|bedroom|bathroom|living room|entrance|study|balcony|garage|hall|laundry)";
        String things = "(medicine|newspaper|glasses|water|blanket|telephone|keys|towel)";
        String people = "(maria|peter|susan|daniel|laura|george)";
        return of(
                size,
                List.of(
                        "(go|drive|move) to the " + rooms,
                        "bring the " + things + " to " + people,
                        "(find|follow|call) " + people + " (now|please)",
                        "(check|clean) the " + rooms,
                        "look for the " + things + " in the " + rooms,
                        "wait for (two|five|ten|twenty) (seconds|minutes)"),
                List.of(
                        "(go|drive|move) to the (station|cellar|market|office|attic|pharmacy)",
                        "bring the (hammer|pillow|sandwich|umbrella) to " + people,
                        "bring the " + things + " to (robert|nobody|jennifer|the doctor)",
                        "(do not|never) (go to|clean|check) the " + rooms,
                        "(paint|leave|lock) the " + rooms,
                        "(bring|look for) the " + things),
                List.of(
                        "(my sister|the neighbour|our teacher|his uncle) (bought|painted|sold|lost) a (bicycle|piano|boat|guitar)",
                        "(it might rain|we are leaving|the shop closes|dinner is late) (tomorrow|on friday|again|tonight)",
                        "(have you seen|who took|where did i put) (my wallet|the remote|that letter)",
                        "(good morning|thank you|never mind|what a day|excuse me|see you later) (dear|everyone|my friend)",
                        "(sorry|okay|really|goodbye|of course)"));
    }

    /** What the recogniser's constants were chosen on. It shares no sentence with the other. */
    static SpeechCorpus tuning(int size) {
        String places = "(lobby|library|workshop|elevator|cafeteria|reception|lounge|dock|corridor)";
        String things = "(coffee|parcel|folder|laptop|bottle|charger|book)";
        String people = "(anna|michael|oliver|helen|thomas|lucy)";
        return of(
                size,
                List.of(
                        "(return|come|head) to the " + places,
                        "(take|give) the " + things + " to " + people,
                        "(greet|guide) " + people,
                        "(inspect|patrol) the " + places,
                        "fetch a " + things + " from the " + places,
                        "turn (left|right) (thirty|sixty|ninety) degrees"),
                List.of(
                        "(return|come|head) to the (airport|garden|theatre|basement|school|bank)",
                        "(take|give) the (ladder|jacket|apple|ticket) to " + people,
                        "(take|give) the " + things + " to (william|someone|patricia|the nurse)",
                        "(don't|you must not) (return to|inspect) the " + places,
                        "(close|avoid|empty) the " + places,
                        "(take the|fetch a) " + things),
                List.of(
                        "(the manager|a student|her brother) (forgot|wrote|opened) the (report|window|invitation|story|message)",
                        "(the train left|i slept badly|they met|prices went up) (yesterday|last week|at noon)",
                        "(can we discuss|nobody likes|tell me about) (football|the budget|this music|politics|my holiday|winter|his car)",
                        "(hello there|all right|oh dear|how funny|maybe|good night)"));
    }

    private static SpeechCorpus of(int size, List<String> commands, List<String> misses, List<String> talk) {
        List<String> near = draw(misses, size / 2);
        List<String> far = draw(talk, size - size / 2);
        return new SpeechCorpus(
                "#JSGF V1.0;\ngrammar commands;\npublic <command> = " + String.join("\n  | ", commands) + ";\n",
                draw(commands, size),
                IntStream.range(0, size)
                        .mapToObj(i -> (i % 2 == 0 ? far : near).get(i / 2))
                        .toList());
    }

    private static List<String> draw(List<String> patterns, int count) {
        Random random = new Random(1);
        Set<String> sentences = new LinkedHashSet<>();
        while (sentences.size() < count) {
            sentences.add(CHOICE.matcher(patterns.get(random.nextInt(patterns.size())))
                    .replaceAll(group -> {
                        List<String> choices = List.of(group.group(1).split("\\|"));
                        return choices.get(random.nextInt(choices.size()));
                    }));
        }
        return List.copyOf(sentences);
    }
}
