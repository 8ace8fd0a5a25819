package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code merlin check} on a tree by itself, and on files that it does not read. */
class TreeCheckTest {
    @TempDir
    Path folder;

    private Merlin check(String name, String text) throws IOException {
        return Merlin.run("check", Files.writeString(folder.resolve(name), text));
    }

    @Test
    void aTreeIsCheckedWithoutAMissionAndItsLeavesAreListed() throws IOException {
        String tree =
                "<root BTCPP_format='4'><BehaviorTree ID='M'><Sequence><Grip arm='left'/><SubTree ID='S'/></Sequence></BehaviorTree>"
                        + "<BehaviorTree ID='S'><Repeat num_cycles='{n}'><Wave/></Repeat></BehaviorTree></root>";
        Merlin sound = check("t.xml", tree);
        assertThat(sound.out()).contains("a behaviour tree of 5 nodes with the leaves Grip, Wave, ok");
        assertThat(sound.err()).contains("Repeat needs the entry 'n'", "Remap it");
        Merlin misspelt = check("t.xml", tree.replace("Sequence", "Sequense"));
        assertThat(misspelt.status()).isEqualTo(2);
        assertThat(misspelt.err()).contains("t.xml:1:45: unknown node 'Sequense'", "Did you mean 'Sequence'");
    }

    @Test
    void aKindOfFileThatIsNotReadIsNamed() throws IOException {
        assertThat(check("package.xml", "<package/>").err()).contains("an XML file of <package>");
        assertThat(check("settings.json", "{}").err()).contains("no tree of BT Studio's");
        assertThat(check("flat.pgm", "P5").err()).contains("check does not read a .pgm file");
        assertThat(check("domain.txt", "; mine\n(define (domain d))").out()).contains("the domain 'd', ok");
    }
}
