package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.Bodies;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A group whose particles form rigid bodies. Each stage finds their shapes and their motion anew, from the particles.
 *
 * @param listed the ids of each body; empty if they go by molecule or are one
 * @param forced 1 for each axis along which forces move them, else 0
 * @param twisted the same for torques
 * @param coasts whether they keep their motion along the other axes
 * @param sphereFriction a member's own rotational friction over α·d²
 */
public record RigidBodies(
        String group,
        BitSet moved,
        boolean byMolecule,
        List<String> listed,
        Triple forced,
        Triple twisted,
        boolean coasts,
        double sphereFriction,
        boolean hasDipoles)
        implements Bodies {
    /** A member's place and its dipole in the frame of its body. */
    static final Column ARM = Column.vector("body arm");

    static final Column DIPOLE = Column.vector("body dipole");

    /** The unstretched centre and the quaternion. These and the motion are with a body's lead, or with each member if it is spread. */
    static final Column POSE = new Column("body pose", 7, Column.Start.ZERO);

    /** The velocity, and the angular momentum in the body's frame. */
    static final Column MOTION = new Column("body motion", 6, Column.Start.ZERO);

    /** A group's key for them. */
    public record Spec(
            @Key("Makes rigid bodies of the group") Optional<RigidSpec> rigid) {}

    /** Its key or block {@code rigid}. */
    public record RigidSpec(
            @Key(
                    value =
                            "`molecule` makes a rigid body of each molecule in the group, and `single` one of the whole group",
                    lone = true,
                    words = {"molecule", "single", "group", "off"})
            Optional<String> word,

            @Key(
                    value = "The same in a block, beside the keys below",
                    usual = "`molecule`",
                    words = {"molecule", "single", "group"})
            Optional<String> by,

            @Key("In the place of `by`: the ids of each body, as in `[\"1-5\", \"6-9 12\"]`")
            Optional<List<String>> bodies,

            @Key(value = "The axes along which forces and the bath move them, as in `xy`, or `none`", usual = "all")
            Optional<String> force,

            @Key(value = "The axes of the box about which torques and the bath turn them, or `none`", usual = "all")
            Optional<String> torque,

            @Key(value = "Whether they keep the motion that they begin with along the other axes", usual = "`false`")
            Optional<Boolean> coast,

            @Key(
                    value = "The rotational friction of each sphere in them, over α·d²",
                    usual = "1/3, as Stokes has it",
                    sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> sphereFriction) {}

    public static final Feature<Spec> FEATURE =
            Feature.of(
                    "groups.*",
                    Spec.class,
                    (spec, group, model) -> spec
                            .rigid
                            .filter(own -> !own.word.equals(Optional.of("off")))
                            .map(own -> of(own, group, model))
                            .stream()
                            .toList());

    private static RigidBodies of(RigidSpec spec, String group, Model model) {
        boolean byMolecule = spec.bodies.isEmpty()
                && spec.word.or(spec::by).orElse("molecule").equals("molecule");
        boolean flat = model.box().dimension() == 2;
        if (spec.bodies.isPresent() && spec.by.isPresent()) {
            throw new KeyException("rigid.bodies", "and rigid.by exclude each other. Remove one.");
        } else if (byMolecule && !model.system().linked()) {
            throw new KeyException(
                    "rigid", "needs molecule ids, and the system has none. Give it some, or set rigid = single.");
        }
        BitSet kinds = model.population().members(group);
        Joining.checkFree("rigid", model, kinds, "use rigid.force and rigid.torque");
        spec.bodies.orElse(List.of()).forEach(RigidBodies::ids);
        return new RigidBodies(
                group,
                kinds,
                byMolecule,
                spec.bodies.orElse(List.of()),
                flags("rigid.force", spec.force).times(new Triple(1, 1, flat ? 0 : 1)),
                flags("rigid.torque", spec.torque).times(new Triple(flat ? 0 : 1, flat ? 0 : 1, 1)),
                spec.coast.orElse(false),
                spec.sphereFriction.orElse(1.0 / 3),
                model.system().sphereColumns().contains(Column.DIPOLE));
    }

    private static Triple flags(String key, Optional<String> word) {
        List<Integer> axes =
                word.orElse("").matches("none|off|false") ? List.of() : Axis.inWord(key, word.orElse(Box.AXES), 3);
        return Triple.of(axis -> axes.contains(axis) ? 1 : 0);
    }

    /** The first and the last id of each range in a text. */
    private static List<int[]> ids(String text) {
        return Stream.of(StringUtils.split(text, " ,"))
                .map(range -> {
                    if (!range.matches("\\d{1,9}(-\\d{1,9})?")) {
                        throw new KeyException(
                                "rigid.bodies",
                                "cannot hold " + Words.quoted(text)
                                        + ". Give ids and ranges of them, as in \"1-5 8\".");
                    }
                    return new int[] {
                        Integer.parseInt(range.replaceFirst("-.*", "")), Integer.parseInt(range.replaceFirst(".*-", ""))
                    };
                })
                .toList();
    }

    /** Whether no flag is off. */
    boolean isFree(int dimension) {
        return forced.dot(forced) + twisted.dot(twisted) == 3 * dimension - 3;
    }

    @Override
    public List<Column> columns() {
        return Stream.concat(
                        Stream.of(Column.BODY, Column.BODY_PLACE, ARM, POSE, MOTION),
                        Stream.of(DIPOLE).filter(_ -> hasDipoles))
                .toList();
    }

    @Override
    public List<Column> velocityColumns() {
        return List.of(MOTION);
    }

    @Override
    public boolean turns() {
        return true;
    }

    @Override
    public Stepper start(CellState cell) {
        return cell.model.schedule().frame().dynamic()
                ? new RigidStep(new RigidTable(this, cell))
                : new RigidDescent(new RigidTable(this, cell));
    }

    @Override
    public void survey(Model model, Particles members, ObjIntConsumer<Kind.Census> tally) {
        RigidStart.survey(this, model, members, tally);
    }

    @Override
    public void form(Model model, Particles members) {
        RigidStart.form(this, model, members);
    }

    /** The slots of each body among the group's members. */
    Collection<int[]> among(Particles members) {
        Map<Integer, IntStream.Builder> bodies = new TreeMap<>();
        int[] bodyOf = listed.isEmpty()
                ? IntStream.range(0, members.count)
                        .map(slot -> byMolecule ? Connectivity.molecule(members.links[slot]) : 0)
                        .toArray()
                : asListed(members);
        IntStream.range(0, members.count)
                .forEach(slot -> bodies.computeIfAbsent(bodyOf[slot], _ -> IntStream.builder())
                        .add(slot));
        return bodies.values().stream().map(slots -> slots.build().toArray()).toList();
    }

    private int[] asListed(Particles members) {
        int[] bodyOf = new int[members.count];
        for (int body = 1; body <= listed.size(); body++) {
            for (int[] range : ids(listed.get(body - 1))) {
                for (int slot = members.firstFrom(range[0]);
                        slot < members.count && members.id[slot] <= range[1];
                        slot++) {
                    if (bodyOf[slot] != 0 && bodyOf[slot] != body) {
                        throw new BadInputException("Particle " + members.id[slot] + " is in two bodies of groups."
                                + group + ".rigid.bodies, number " + bodyOf[slot] + " and number " + body
                                + ". Leave it out of one.");
                    }
                    bodyOf[slot] = body;
                }
            }
        }
        IntStream.range(0, members.count)
                .filter(slot -> bodyOf[slot] == 0)
                .findFirst()
                .ifPresent(slot -> {
                    throw new BadInputException("Particle " + members.id[slot] + " is in the group " + group
                            + " and in none of its rigid.bodies. Add it to one, or leave it out of the group.");
                });
        return bodyOf;
    }
}
