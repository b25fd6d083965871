package akkagjf.engine.lammps.commands;

import akkagjf.engine.lammps.expr.Evaluator;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code group}. */
final class GroupCommand {
    private GroupCommand() {}

    static void run(Script script, Args args) {
        Atoms atoms = script.atoms(args.line);
        SystemView view = SystemView.between(script, args.line.place());
        String name = args.word();
        String style = args.refusing(
                        "dynamic",
                        "Define the group anew between shorter runs, or limit a dump or a compute by a region.")
                .choice("region type id molecule variable union intersect subtract include delete clear empty static");
        if (script.declared.get("run", "").isPresent()
                && script.declared.all("fix").stream()
                        .anyMatch(fix ->
                                fix.word(3).equals("spring/self") && fix.word(2).equals(name))) {
            throw args.unsupported("a group that fix spring/self is at work on", "Unfix that first.");
        }
        int[] all = view.members(Groups.ALL);
        Supplier<List<BitSet>> others = () -> args.some().stream()
                .map(other -> script.groups.ids(other, atoms, view.place))
                .toList();
        BitSet chosen = switch (style) {
            case "region" -> Groups.idsOf(Region.named(args.word(), view).filter(all, view), atoms);
            case "type", "id", "molecule" ->
                where(view, view.evaluator.ofAtoms(style.replace("molecule", "mol")), numbers(script, args, style));
            case "variable" -> where(view, view.evaluator.ofAtoms("v_" + args.word()), value -> value != 0);
            case "union" -> combined(others.get(), BitSet::or);
            case "intersect" -> combined(others.get(), BitSet::and);
            case "subtract" -> combined(others.get(), BitSet::andNot);
            case "include" -> {
                args.choice("molecule");
                Set<Integer> molecules = Arrays.stream(view.members(name))
                        .map(atoms::molecule)
                        .filter(molecule -> molecule != 0)
                        .boxed()
                        .collect(Collectors.toSet());
                yield where(view, view.evaluator.ofAtoms("mol"), molecule -> molecules.contains((int) molecule));
            }
            case "delete", "clear" -> {
                script.groups.names().remove(script.groups.known(name, view.place));
                yield new BitSet();
            }
            default -> new BitSet();
        };
        args.end();
        script.steer(view);
        if (!style.equals("delete")) {
            script.groups.add(name, chosen, args);
            script.log.say(view.members(name).length + " atoms in group " + name);
        }
    }

    private static BitSet where(SystemView view, double[] values, DoublePredicate test) {
        return Groups.idsOf(
                IntStream.range(0, values.length)
                        .filter(slot -> test.test(values[slot]))
                        .toArray(),
                view.atoms());
    }

    private static BitSet combined(List<BitSet> groups, BiConsumer<BitSet, BitSet> operation) {
        groups.stream().skip(1).forEach(other -> operation.accept(groups.getFirst(), other));
        return groups.getFirst();
    }

    /** A comparison, or a list of numbers and of ranges A:B or A:B:C. */
    private static DoublePredicate numbers(Script script, Args args, String style) {
        ToLongFunction<String> number = word -> style.equals("type")
                ? Types.labelled(script, "atom", word).orElseGet(() -> args.whole(word, 0, Integer.MAX_VALUE))
                : args.whole(word, 0, Integer.MAX_VALUE);
        if (args.peek().matches("[<>]=?|[=!]=|<>")) {
            String sign = args.word();
            long first = number.applyAsLong(args.word());
            long second = sign.equals("<>") ? number.applyAsLong(args.word()) : 0;
            return sign.equals("<>")
                    ? value -> value >= first && value <= second
                    : value -> Evaluator.operator(sign).applyAsDouble(value, (double) first) != 0;
        }
        Set<Long> single = new HashSet<>();
        List<long[]> ranges = new ArrayList<>();
        do {
            long[] parts =
                    Stream.of(args.word().split(":", 3)).mapToLong(number).toArray();
            if (parts.length == 1) {
                single.add(parts[0]);
            } else {
                ranges.add(new long[] {parts[0], parts[1], parts.length > 2 ? Math.max(1, parts[2]) : 1});
            }
        } while (args.has());
        script.spend(
                args.line.place(),
                (long) ranges.size() * script.atoms(args.line).count() / 20);
        return value -> single.contains((long) value)
                || ranges.stream()
                        .anyMatch(range ->
                                value >= range[0] && value <= range[1] && ((long) value - range[0]) % range[2] == 0);
    }
}
