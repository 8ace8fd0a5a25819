package merlin4j.dashboard.internal;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.UsageException;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.spi.Floor;
import merlin4j.navigation.spi.MapFiles;
import merlin4j.navigation.spi.PathFinder;
import merlin4j.runtime.spi.setup.Places;

/** The maps that a page may set a robot up on: the mission's, those saved here, and the mapper's. */
final class MapShelf {
    /** In place of a file's name, for the map that is being made. */
    static final String LIVE = "*";

    private final Path folder;
    private final RobotProfile profile;
    private final Supplier<Optional<OccupancyMap>> mapper;
    private final Set<String> files = new HashSet<>();
    private final Map<String, Floor> sheets = new HashMap<>();
    private Optional<OccupancyMap> live = Optional.empty();
    private long versions = System.currentTimeMillis();

    MapShelf(Path folder, RobotProfile profile, Supplier<Optional<OccupancyMap>> mapper) {
        this.folder = folder;
        this.profile = profile;
        this.mapper = mapper;
    }

    /** A page may name no other file than these, and those that it has saved. */
    synchronized void allow(Places saved) {
        saved.floors().forEach(floor -> files.add(floor.map()));
    }

    synchronized void requireKnown(String name) {
        if (!name.isEmpty() && !files.contains(name)) {
            throw new UsageException(
                    name.equals(LIVE) ? "save the map first" : "'" + name + "' is no map of this mission");
        }
    }

    /** Notes the mapper's latest map. It makes nothing of it yet, since that takes long and the map soon changes. */
    synchronized Optional<OccupancyMap> map(String name) {
        if (!name.equals(LIVE)) {
            return sheet(name).map();
        }
        Optional<OccupancyMap> latest = mapper.get();
        if (!latest.equals(live)) {
            live = latest;
            versions++;
            sheets.remove(LIVE);
        }
        return live;
    }

    /** It tells a page whether it has this map already. */
    synchronized String version(String name) {
        return name.equals(LIVE) ? name + versions : name;
    }

    synchronized PathFinder paths(String name) {
        return sheet(name).paths();
    }

    private Floor sheet(String name) {
        if (!name.equals(LIVE)) {
            requireKnown(name);
        }
        return sheets.computeIfAbsent(name, unread -> {
            Optional<OccupancyMap> map = name.equals(LIVE)
                    ? live
                    : Optional.of(name)
                            .filter(file -> !file.isEmpty())
                            .map(file -> OccupancyMap.read(folder.resolve(file)));
            return Floor.of("", Optional.empty(), map, profile);
        });
    }

    /** Under a name that no file has yet, since the mission or Nav2 may be using the last. Gives that name. */
    synchronized String save(String floor) {
        OccupancyMap map = map(LIVE).orElseThrow(() -> new UsageException("no map has come yet"));
        String first = Names.isName(floor) ? "map-" + Names.fold(floor) : "map";
        String stem = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> number == 1 ? first : first + "-" + number)
                .filter(free -> Stream.of(".yaml", ".pgm")
                        .noneMatch(ending -> Files.exists(folder.resolve(free + ending), LinkOption.NOFOLLOW_LINKS)))
                .findFirst()
                .orElseThrow();
        MapFiles.write(map, folder, stem);
        files.add(stem + ".yaml");
        return stem + ".yaml";
    }
}
