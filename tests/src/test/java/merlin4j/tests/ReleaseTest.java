package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What release 0.1.0 offered still works, and what it stored still opens. */
class ReleaseTest {
    private static final Path RELEASED = Prerequisites.ROOT.resolve("tests/src/test/released/0.1.0");

    @TempDir
    Path folder;

    @Test
    void itsStoresOpenAndResumeAndItsTraceReplays() throws Exception {
        Merlin check = Merlin.finish(new ProcessBuilder(
                "sh",
                RELEASED.resolve("check.sh").toString(),
                Prerequisites.ROOT.resolve("merlin").toString()));
        assertThat(check.status()).as(check.out() + check.err()).isZero();
        assertThat(check.out().lines()).hasSize(7).allMatch(line -> line.startsWith("ok"));
    }

    @Test
    void everyServiceMethodFieldAndConstantOfItsProtosIsUnchanged() throws Exception {
        Prerequisites.program("protoc");
        assertThat(declarations(
                        Prerequisites.ROOT.resolve("knowledge-base/src/main/proto"),
                        Prerequisites.ROOT.resolve("server/src/main/proto")))
                .containsAll(declarations(RELEASED.resolve("protos")))
                .contains(
                        "merlin4j.v1.Missions.Control .merlin4j.v1.ControlRequest false .merlin4j.v1.ControlReply false");
    }

    private List<String> declarations(Path... roots) throws Exception {
        Path set = folder.resolve("set");
        List<String> command = new ArrayList<>(
                List.of("protoc", "-o" + set, "merlin4j/v1/knowledge.proto", "merlin4j/v1/mission.proto"));
        Arrays.stream(roots).forEach(root -> command.add("-I" + root));
        assertThat(Merlin.finish(new ProcessBuilder(command)).err()).isEmpty();
        List<String> lines = new ArrayList<>();
        for (FileDescriptorProto file :
                FileDescriptorSet.parseFrom(Files.readAllBytes(set)).getFileList()) {
            file.getServiceList()
                    .forEach(service -> service.getMethodList()
                            .forEach(method -> lines.add("%s.%s.%s %s %s %s %s"
                                    .formatted(
                                            file.getPackage(),
                                            service.getName(),
                                            method.getName(),
                                            method.getInputType(),
                                            method.getClientStreaming(),
                                            method.getOutputType(),
                                            method.getServerStreaming()))));
            file.getEnumTypeList()
                    .forEach(type -> type.getValueList().forEach(value -> lines.add(type.getName() + " " + value)));
            file.getMessageTypeList().forEach(message -> addFields(file.getPackage(), message, lines));
        }
        return lines;
    }

    private static void addFields(String outer, DescriptorProto message, List<String> lines) {
        String name = outer + "." + message.getName();
        lines.add(name);
        message.getFieldList().forEach(field -> lines.add(name + " " + field));
        message.getEnumTypeList()
                .forEach(type ->
                        type.getValueList().forEach(value -> lines.add(name + " " + type.getName() + " " + value)));
        message.getNestedTypeList().forEach(inner -> addFields(name, inner, lines));
    }

    @Test
    void everyKeyOfItsMissionFilesIsStillKnown() throws IOException {
        Merlin.run("init", folder);
        assertThat(keys(folder)).containsAll(keys(RELEASED)).contains("ros.topics", ".mission");
    }

    private static List<String> keys(Path folder) throws IOException {
        JsonNode schema = new ObjectMapper()
                .readTree(folder.resolve("mission.schema.json").toFile());
        return Stream.concat(Stream.of(Map.entry("", schema)), schema.get("definitions").properties().stream())
                .flatMap(map -> map.getValue().path("properties").properties().stream()
                        .map(key -> map.getKey() + "." + key.getKey()))
                .toList();
    }
}
