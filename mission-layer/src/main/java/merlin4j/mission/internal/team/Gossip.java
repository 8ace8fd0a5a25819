package merlin4j.mission.internal.team;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import merlin4j.mission.spi.team.Alliance;
import merlin4j.mission.spi.team.Broadcast;
import merlin4j.mission.spi.team.Radio;
import merlin4j.mission.spi.team.TeamMember;
import merlin4j.mission.spi.team.TeamTask;
import merlin4j.reactive.EventLoop;

/** Keeps one robot's board and clock in step with the team's, over a radio that loses messages. */
final class Gossip {

    final TaskBoard board;
    private final String name;
    private final String life;
    private final Alliance alliance;
    private final Radio radio;
    private final EventLoop loop;
    private final double joined;
    private final Map<String, Double> lastHeard = new HashMap<>();
    private final Map<String, List<Broadcast.Version>> acknowledged = new HashMap<>();
    private final Supplier<Broadcast.Claim> claim;
    private final Map<String, Integer> disagreed = new HashMap<>();
    private double clockOffset;
    private double lastSent = Double.NEGATIVE_INFINITY;
    private double lastAsked = Double.NEGATIVE_INFINITY;

    Gossip(TeamMember.Setting setting, EventLoop loop, Supplier<Broadcast.Claim> claim) {
        board = new TaskBoard(setting.tasks());
        name = setting.name();
        life = setting.life();
        alliance = setting.alliance();
        radio = setting.radio();
        this.loop = loop;
        joined = loop.seconds();
        this.claim = claim;
    }

    double teamTime() {
        return loop.seconds() + clockOffset;
    }

    /** Whether another robot knew more a moment ago, in which case a task that looks open may not be. */
    boolean isCatchingUp() {
        return loop.seconds() - lastAsked < 2 * alliance.settle();
    }

    void speakIfDue() {
        if (loop.seconds() - lastSent >= alliance.broadcast() - 1e-9) {
            speak();
        }
    }

    void speak() {
        send("", List.of());
    }

    private void send(String asks, List<Broadcast.Notice> notices) {
        send(asks, asks.isEmpty() ? List.of() : board.versions(), notices);
    }

    private void send(String asks, List<Broadcast.Version> versions, List<Broadcast.Notice> notices) {
        lastSent = loop.seconds();
        radio.send(
                new Broadcast(name, teamTime(), claim.get(), board.count(), board.digest(), asks, versions, notices));
    }

    Broadcast.Notice publish(String kind, TeamTask task, List<String> changes) {
        Broadcast.Notice notice = board.write(life, kind, task, changes);
        board.add(notice);
        repeat(notice);
        return notice;
    }

    void repeat(Broadcast.Notice notice) {
        send("", List.of(notice));
    }

    /** The robot whose life this is. */
    static String robotOf(String author) {
        return author.substring(0, Math.max(0, author.lastIndexOf('.')));
    }

    boolean isInEarshot(String robot) {
        return !robot.equals(name) && loop.seconds() - lastHeard.getOrDefault(robot, joined) <= alliance.memory();
    }

    /** Whether every robot in earshot has this robot's notice, and this one all that they had by then. */
    boolean isAcknowledged(Broadcast.Notice notice) {
        return lastHeard.keySet().stream().filter(this::isInEarshot).allMatch(robot -> {
            List<Broadcast.Version> has = acknowledged.getOrDefault(robot, List.of());
            return has.stream()
                            .anyMatch(version -> version.author().equals(life) && version.number() >= notice.number())
                    && has.stream().allMatch(board::has);
        });
    }

    void hear(Broadcast message, Consumer<Broadcast.Notice> news) {
        lastHeard.put(message.robot(), loop.seconds());
        if (!message.versions().isEmpty()) {
            acknowledged.put(message.robot(), message.versions());
        }
        clockOffset = Math.max(clockOffset, message.clock() - loop.seconds() - 0.01);
        for (Broadcast.Notice notice : message.notices()) {
            if (board.add(notice)) {
                news.accept(notice);
            }
        }
        if (message.notices().size() == 1 && message.notices().get(0).kind().equals("holds")) {
            send("", board.versions(), List.of());
        }
        if (message.asks().equals(name)) {
            send("", board.beyond(message.versions()));
        } else if (message.digest() == board.digest() && message.known() == board.count()) {
            disagreed.remove(message.robot());
        } else if (lacksSomething(message) && loop.seconds() - lastAsked >= alliance.broadcast()) {
            lastAsked = loop.seconds();
            send(message.robot(), List.of());
        }
    }

    /** Notices overtake each other all the time, so a small difference counts only if it is still there next time. */
    private boolean lacksSomething(Broadcast message) {
        Integer before = message.known() >= board.count() ? disagreed.put(message.robot(), message.known()) : null;
        return message.known() >= board.count() && (board.count() == 0 || (before != null && before >= board.count()));
    }
}
