package akkagjf.actors.codec;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.actors.Runs;
import akkagjf.engine.core.keys.Declaration;
import akkagjf.engine.core.keys.Places;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.spec.stage.SimulationSpec;
import akkagjf.proto.Spec;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpecCodecTest {
    @ParameterizedTest
    @ValueSource(strings = {Runs.BUSY, Runs.POLYMERS, Runs.PROTOCOL, Runs.MOLECULES})
    void aDescriptionComesBackFromItsBytes(String keys) throws InvalidProtocolBufferException {
        try (Job job = Job.prepare(Settings.parse(keys, "the test", Path.of("")), _ -> {})) {
            SimulationSpec spec = job.spec().description();

            SimulationSpec back = SpecCodec.decode(
                    Spec.SimulationSpec.parseFrom(SpecCodec.encode(spec).toByteArray()));

            assertThat(back)
                    .usingRecursiveComparison()
                    .withComparatorForType(Double::compare, Double.class)
                    .ignoringFieldsMatchingRegexes(".*places")
                    .isEqualTo(spec);
        }
    }

    /** A key without its field could not be sent, and an optional one that cannot be absent would get a value. */
    @Test
    void theSchemaHasAFieldForEveryKey() {
        compare(SimulationSpec.class, Spec.SimulationSpec.getDescriptor(), new HashSet<>());
    }

    private static void compare(Class<?> spec, Descriptor message, Set<Class<?>> seen) {
        List<Declaration> keys = Declaration.in(spec).stream()
                .filter(key -> key.type() != Places.class)
                .toList();
        assertThat(message.getFields())
                .map(field -> field.getName().replace('_', '-'))
                .containsExactlyInAnyOrderElementsOf(
                        keys.stream().map(Declaration::name).toList());
        for (Declaration key : seen.add(spec) ? keys : List.<Declaration>of()) {
            FieldDescriptor field = message.findFieldByName(key.name().replace('-', '_'));
            Type inner = key.type() instanceof ParameterizedType generic
                    ? List.of(generic.getActualTypeArguments()).getLast()
                    : key.type();
            assertThat(field.hasPresence() || !key.optional())
                    .as(field.getFullName())
                    .isTrue();
            if (inner instanceof Class<?> block && block.isRecord()) {
                compare(
                        block,
                        (field.isMapField() ? field.getMessageType().findFieldByName("value") : field).getMessageType(),
                        seen);
            }
        }
    }
}
