package merlin4j.mission.internal.team;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import merlin4j.mission.spi.team.Broadcast;
import merlin4j.mission.spi.team.TeamTask;
import org.junit.jupiter.api.Test;

class TaskBoardTest {
    private final TaskBoard board = new TaskBoard(List.of());

    private void add(int number) {
        board.add(new Broadcast.Notice("a.1", number, number, "changed", new TeamTask("", "", 0, "", ""), List.of()));
    }

    @Test
    void aVersionReachesUpToTheFirstNoticeThatIsMissing() {
        add(2);
        add(4);
        assertThat(board.versions()).containsExactly(new Broadcast.Version("a.1", 0));
        add(1);
        assertThat(board.has(new Broadcast.Version("a.1", 2))).isTrue();
        assertThat(board.has(new Broadcast.Version("a.1", 4))).isFalse();
        add(3);
        assertThat(board.versions()).containsExactly(new Broadcast.Version("a.1", 4));
    }
}
