package akkagjf.actors.codec;

import akkagjf.engine.spec.stage.SimulationSpec;
import akkagjf.engine.spec.styles.PlainValues;
import akkagjf.proto.Spec;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The description of a simulation, to and from the messages of {@code spec.proto}. Keys and fields are matched by name. */
public final class SpecCodec {
    /** The one field of a message that stands for a list or a map. */
    private static final String ALL = "all";

    private SpecCodec() {}

    public static Spec.SimulationSpec encode(SimulationSpec spec) {
        return (Spec.SimulationSpec) filled(Spec.SimulationSpec.newBuilder(), PlainValues.of(spec));
    }

    public static SimulationSpec decode(Spec.SimulationSpec message) {
        return PlainValues.toRecord(plain(message), SimulationSpec.class);
    }

    private static Message filled(Message.Builder message, Object plain) {
        if (message instanceof Spec.Value.Builder) {
            set(
                    message,
                    switch (plain) {
                        case Double _ -> "number";
                        case Long _ -> "whole";
                        case String _ -> "text";
                        case Boolean _ -> "flag";
                        case List<?> _ -> "list";
                        default -> "block";
                    },
                    plain);
        } else if (message.getDescriptorForType().findFieldByName(ALL) != null) {
            set(message, ALL, plain);
        } else {
            ((Map<?, ?>) plain)
                    .forEach((key, value) -> set(message, key.toString().replace('-', '_'), value));
        }
        return message.build();
    }

    private static void set(Message.Builder message, String name, Object plain) {
        FieldDescriptor field = Objects.requireNonNull(
                message.getDescriptorForType().findFieldByName(name), () -> "spec.proto has no field " + name);
        UnaryOperator<Object> one = value -> field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                ? filled(message.newBuilderForField(field), value)
                : value;
        if (field.isMapField()) {
            ((Map<?, ?>) plain)
                    .forEach((key, value) ->
                            message.addRepeatedField(field, one.apply(Map.of("key", key, "value", value))));
        } else if (field.isRepeated()) {
            ((List<?>) plain).forEach(value -> message.addRepeatedField(field, one.apply(value)));
        } else {
            message.setField(field, one.apply(plain));
        }
    }

    private static Object plain(Object value) {
        if (!(value instanceof Message message)) {
            return value;
        }
        Map<String, Object> keys = new HashMap<>();
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            if (field.isRepeated()) {
                Stream<Object> all =
                        ((List<?>) message.getField(field)).stream().map(SpecCodec::plain);
                keys.put(
                        field.getName().replace('_', '-'),
                        field.isMapField()
                                ? all.map(entry -> (Map<?, ?>) entry)
                                        .collect(Collectors.toMap(
                                                entry -> entry.get("key"), entry -> entry.get("value")))
                                : all.toList());
            } else if (!field.hasPresence()
                    || message.hasField(field)
                    || message.getDescriptorForType().getOptions().getMapEntry()) {
                keys.put(field.getName().replace('_', '-'), plain(message.getField(field)));
            }
        }
        return message instanceof Spec.Value || keys.containsKey(ALL)
                ? keys.values().iterator().next()
                : keys;
    }
}
