package merlin4j.mission.internal.team;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.InputException;
import merlin4j.mission.spi.team.Broadcast;
import merlin4j.mission.spi.team.TeamTask;
import merlin4j.planning.execution.spi.StepEffects;

/**
 * A robot's word that it is about to carry out a step, which no other may then do or spend from.
 *
 * @param spends the keys of the shared facts and numbers that the step both needs and changes
 */
record Hold(Broadcast.Notice notice, Set<String> spends, boolean irreversible, StepEffects effects) {
    private static final String SPENDS = "spends ";
    private static final String IRREVERSIBLE = "irreversible";

    static List<String> lines(Set<String> spends, boolean irreversible, StepEffects effects) {
        return Stream.concat(
                        spends.stream().sorted().map(key -> SPENDS + key),
                        irreversible
                                ? Stream.concat(Stream.of(IRREVERSIBLE), effects.lines().stream())
                                : Stream.empty())
                .toList();
    }

    /** Throws an {@link InputException} if the notice is garbled. */
    static Hold of(Broadcast.Notice notice) {
        List<String> lines = notice.changes();
        return new Hold(
                notice,
                lines.stream()
                        .filter(line -> line.startsWith(SPENDS))
                        .map(line -> line.substring(SPENDS.length()))
                        .collect(Collectors.toSet()),
                lines.contains(IRREVERSIBLE),
                StepEffects.parse(lines.stream()
                        .filter(line -> !line.startsWith(SPENDS) && !line.equals(IRREVERSIBLE))
                        .toList()));
    }

    /** The hold that a later notice is about. */
    static Optional<Broadcast.Version> idIn(Broadcast.Notice notice) {
        String[] words = notice.task().id().split(" ", 2);
        return words.length == 2 && words[0].matches("\\d{1,8}")
                ? Optional.of(new Broadcast.Version(words[1], Integer.parseInt(words[0])))
                : Optional.empty();
    }

    Broadcast.Version id() {
        return new Broadcast.Version(notice.author(), notice.number());
    }

    /** What a later notice names it by. */
    TeamTask reference() {
        return new TeamTask(notice.number() + " " + notice.author(), step(), 0, "", "");
    }

    String step() {
        return notice.task().goal();
    }

    String robot() {
        return Gossip.robotOf(notice.author());
    }

    boolean clashesWith(String step, Set<String> spent) {
        return step().equals(step) || !Collections.disjoint(spends, spent);
    }
}
