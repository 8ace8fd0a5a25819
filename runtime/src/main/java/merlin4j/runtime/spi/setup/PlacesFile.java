package merlin4j.runtime.spi.setup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import merlin4j.input.InputException;
import merlin4j.input.spi.Assignment;
import merlin4j.input.spi.AtomicFile;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.UsageException;
import merlin4j.input.spi.Yaml;
import merlin4j.input.spi.YamlText;
import merlin4j.runtime.spi.MissionText;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.launch.Scenarios;

/** The places in the file of a running mission. Each method reads it anew, since its author may have edited it meanwhile. */
public record PlacesFile(Scenario running) {
    private static final String BY_HAND =
            "this change must be made by hand, since an anchor, a merge or --set decides the world";

    /** Throws an {@link InputException} if the file no longer loads. */
    public Places read() {
        return Places.of(load(Yaml.read(running.file())));
    }

    private Scenario load(Yaml root) {
        List<Assignment> changes = running.settings()
                .first(MissionText.class)
                .map(MissionText::changes)
                .orElse(List.of());
        Scenario scenario = Scenarios.read(
                new MissionText(root, List.of()).with(changes), running.target(), running.member(), warning -> {});
        if (scenario.world().isEmpty()) {
            throw root.error("the mission no longer has a 'world'");
        }
        return scenario;
    }

    /** Whether the file still says what it did when it was loaded, whatever its comments and its layout. */
    public boolean isUnedited() {
        return YamlText.of(Yaml.read(running.file()))
                .equals(YamlText.of(Yaml.parse(running.origin().source())));
    }

    /**
     * Writes nothing unless the mission then loads and says what is wanted.
     *
     * @param before what {@link #read} gave, which {@code wanted} was made from
     */
    public void write(Places before, Places wanted) {
        if (!AtomicFile.isInside(running.file(), running.folder())) {
            throw new UsageException("the mission file is a link that leads out of its folder, so it is not written");
        }
        WorldEditor editor = new WorldEditor(Source.read(running.file()), running.folder(), before, wanted);
        List<Source> texts;
        try {
            texts = editor.edit();
        } catch (InputException unusualLayout) {
            throw new UsageException(BY_HAND);
        }
        if (!Places.of(load(editor.whole())).saysTheSameAs(wanted)) {
            throw new UsageException(BY_HAND);
        }
        for (Source text : texts) {
            Path file = Path.of(text.name());
            boolean fromWindows = new String(Source.bytes(file), ISO_8859_1).contains("\r");
            AtomicFile.write(file, (fromWindows ? text.text().replace("\n", "\r\n") : text.text()).getBytes(UTF_8));
        }
    }
}
