package akkagjf.engine.lammps.output;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.io.formats.DcdWriter;
import akkagjf.engine.io.formats.FrameWriter;
import akkagjf.engine.lammps.commands.ModifyCommands;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.Attributes;
import akkagjf.engine.lammps.expr.Evaluator;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.LammpsNames;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.Vocabulary;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Folders;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.SystemView;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.lang3.StringUtils;

/** {@code dump} and {@code write_dump}. */
public final class Dump {
    private static final Slot<Boolean> HAS_FRAME = Slot.flag("frames");

    private static final String KIND = "dump";
    private static final int ROWS_AT_ONCE = 8192;

    private final Script script;
    private final Line line;
    private final String id;
    private final String style;
    private final String target;

    Dump(Script script, Line line) {
        this.script = script;
        this.line = line;
        id = line.word(1);
        style = line.word(3).replaceFirst("/.*", "");
        target = script.folders.target(new Args(line, 5).word(), line).replace("%", "0");
    }

    public static boolean has(String style) {
        return style.matches("(atom|custom|xyz)(/gz|/mpiio)?|dcd");
    }

    public static void define(Script script, Args args) {
        String id = args.word();
        script.atoms(args.line);
        script.groups.known(args.word(), args.line.place());
        String style = args.word();
        args.whole(1);
        args.word();
        Vocabulary.note(KIND, List.of("atom", "custom", "xyz", "dcd"), style);
        if (style.startsWith("custom")) {
            args.some();
        } else if (!has(style)) {
            args.rest();
        }
        args.end();
        if (!LammpsNames.has(KIND, style)) {
            throw LammpsNames.refusal(args.line.place(), KIND, style, "the dump style", "");
        } else if (script.declared.get(KIND, id).isPresent()) {
            throw args.error("defines " + Words.quoted(id) + " a second time. Put undump before it.");
        } else if (!has(style)) {
            script.log.omit(
                    args.line.place(),
                    "dump " + Words.quoted(style)
                            + " cannot be given, and is left out. There are atom, custom, xyz and dcd.");
        } else if (new Dump(script, args.line).target.matches(".*\\.(bin|lammpsbin|zst)")) {
            script.log.omit(args.line.place(), "Binary dumps are written as text, under the same names.");
        }
        script.declared.put(KIND, id, args.line);
    }

    public static void writeOnce(Script script, Args args) {
        String id = "of write_dump";
        List<String> own = Stream.concat(
                        Stream.of(KIND, id, args.word(), args.word(), "1"), args.until("modify"::equals).stream())
                .toList();
        Line line = args.line.with(own);
        script.folders.directories.pin(line.place());
        try {
            define(script, new Args(line, 1));
            ModifyCommands.run(
                    script,
                    new Args(
                            line.with(Stream.concat(
                                            Stream.of("dump_modify", id),
                                            args.rest().stream().skip(1))
                                    .toList()),
                            1));
            if (has(line.word(3))) {
                Dump dump = new Dump(script, line);
                dump.open();
                dump.report(SystemView.between(script, line.place()));
            }
        } finally {
            script.declared.remove(KIND, id);
            script.forget(KIND, id);
        }
    }

    Reporter reporter() {
        Every every = Every.of(ModifyCommands.all(script, KIND, id, "every").stream()
                .findFirst()
                .orElse(new Args(line, 4)));
        return new Reporter(
                line,
                span -> {
                    boolean first = !script.memory.get(Slots.OPENED.of(line)) && isOn("first", false);
                    open();
                    return first || span.kind() == RunSpan.Kind.MINIMUM
                            ? every.steps(script, span, span.first())
                            : every.steps(script, span);
                },
                this::report);
    }

    private void open() {
        if (script.memory.once(Slots.OPENED.of(line)) && !target.contains("*")) {
            script.folders.open(target, isOn("append", false));
        }
    }

    private void report(SystemView view) {
        int[] slots = chosen(view);
        List<String> names = columns(view);
        List<double[]> columns = names.stream().map(name -> column(view, name)).toList();
        List<Printf> formats = ModifyCommands.formats(
                script, KIND, id, names.stream().map(Attributes::isWhole).toList(), Printf.WHOLE, Printf.G);
        boolean early =
                ModifyCommands.all(script, KIND, id, "delay").stream().anyMatch(delay -> view.step < delay.whole(0));
        boolean skipped = ModifyCommands.all(script, KIND, id, "skip").stream()
                .anyMatch(skip -> view.evaluator.scalar(skip.word()) != 0);
        if (early || skipped || !Reporter.isNew(view, KIND + " " + id) || script.folders.isDryRun()) {
            return;
        }
        Folders.Content frame = style.equals("dcd")
                ? file -> binary(file, view, slots)
                : file -> text(file, view, slots, names, columns, formats);
        if (target.contains("*")) {
            int digits = ModifyCommands.all(script, KIND, id, "pad").stream()
                    .mapToInt(pad -> (int) pad.whole(pad.word(), 0, 30))
                    .sum();
            script.folders.replace(
                    target.replace("*", StringUtils.leftPad(Long.toString(view.step), digits, '0')), frame);
        } else {
            script.folders.append(target, frame);
        }
    }

    private List<String> columns(SystemView view) {
        String scaled = isOn("scale", true) ? "s" : "";
        return switch (style) {
            case "atom" ->
                List.of(StringUtils.split("id type x" + scaled + " y" + scaled + " z" + scaled
                        + (isOn("image", false) ? " ix iy iz" : "")));
            case "xyz" -> List.of("element", "x", "y", "z");
            case "dcd" -> List.of();
            default -> view.evaluator.expanded(new Args(line, 6).rest(), true);
        };
    }

    private static double[] column(SystemView view, String name) {
        return name.matches("[cfv]_.+")
                ? view.evaluator.ofAtoms(name)
                : Attributes.of(name, view)
                        .orElseGet(() -> ArrayMath.of(view.unknown("The column " + Words.quoted(name))));
    }

    private int[] chosen(SystemView view) {
        view.places();
        int[] members = view.members(line.word(2));
        IntStream slots = Arrays.stream(ModifyCommands.value(script, KIND, id, "region")
                .filter(name -> !name.equals("none"))
                .map(name -> Region.named(name, view).filter(members, view))
                .orElse(members));
        for (Args threshold : ModifyCommands.all(script, KIND, id, "thresh")) {
            double[] values = column(view, threshold.word());
            DoubleBinaryOperator test = Evaluator.operator(threshold.choice("< <= > >= == != |^"));
            double limit = threshold.number();
            slots = slots.filter(slot -> test.applyAsDouble(ArrayMath.at(values, slot), limit) != 0);
        }
        String order = ModifyCommands.value(script, KIND, id, "sort").orElse("id");
        List<String> names = columns(view);
        if (!order.matches("-?\\d+") || order.equals("0")) {
            return slots.toArray();
        }
        double[] key =
                column(view, names.get((int) new Args(line, 1).whole(order.replace("-", ""), 1, names.size()) - 1));
        return slots.boxed()
                .sorted(Comparator.comparingDouble(slot -> (order.startsWith("-") ? -1 : 1) * ArrayMath.at(key, slot)))
                .mapToInt(slot -> slot)
                .toArray();
    }

    private void text(
            FileChannel file,
            SystemView view,
            int[] slots,
            List<String> names,
            List<double[]> columns,
            List<Printf> formats)
            throws IOException {
        List<String> elements = ModifyCommands.all(script, KIND, id, "element").stream()
                .flatMap(given -> given.rest().stream())
                .toList();
        StringBuilder text = new StringBuilder(isOn("header", true) ? heading(view, slots.length, names) : "");
        for (int row = 0; row < slots.length; row++) {
            for (int nth = 0; nth < names.size(); nth++) {
                double value = ArrayMath.at(columns.get(nth), slots[row]);
                boolean named = names.get(nth).equals("element") && (!elements.isEmpty() || !style.equals("xyz"));
                text.append(
                                !named
                                        ? formats.get(nth).format(value)
                                        : formats.get(nth)
                                                .padded(value <= elements.size() ? elements.get((int) value - 1) : "C"))
                        .append(nth + 1 < names.size() ? ' ' : '\n');
            }
            if (row % ROWS_AT_ONCE == ROWS_AT_ONCE - 1) {
                flush(file, text);
            }
        }
        flush(file, text);
    }

    /** A gzip file may have many members, so each piece is one. */
    private void flush(FileChannel file, StringBuilder text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = target.endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes) {
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        }
        FrameWriter.write(file, ByteBuffer.wrap(bytes.toByteArray()));
        text.setLength(0);
    }

    private String heading(SystemView view, int count, List<String> names) {
        if (style.equals("xyz")) {
            return count + "\nAtoms. Timestep: " + view.step + "\n";
        }
        Printf bound = Printf.of("%.16e");
        return (isOn("units", false) && (script.memory.once(HAS_FRAME.of(line)) || target.contains("*"))
                        ? "ITEM: UNITS\n" + script.units().label() + "\n"
                        : "")
                + (isOn("time", false) ? "ITEM: TIME\n" + Printf.of("%.16g").format(script.time(view.step)) + "\n" : "")
                + "ITEM: TIMESTEP\n" + view.step + "\nITEM: NUMBER OF ATOMS\n" + count + "\nITEM: BOX BOUNDS"
                + IntStream.range(0, 3)
                        .mapToObj(axis -> " " + Boundaries.letters(script, axis))
                        .collect(Collectors.joining())
                + IntStream.range(0, 3)
                        .mapToObj(axis ->
                                "\n" + bound.format(view.corner(0)[axis]) + " " + bound.format(view.corner(1)[axis]))
                        .collect(Collectors.joining())
                + "\nITEM: ATOMS " + String.join(" ", ModifyCommands.headings(script, KIND, id, names, name -> name))
                + "\n";
    }

    private void binary(FileChannel file, SystemView view, int[] slots) throws IOException {
        Atoms atoms = view.atoms();
        Particles chosen = atoms.particles.emptyCopy();
        Arrays.stream(slots).forEach(slot -> chosen.add(atoms.particles, slot));
        DcdWriter writer = new DcdWriter(
                slots.length,
                atoms.box,
                view.lengths(),
                script.dt(),
                new Args(line, 4).whole(1),
                isOn("unwrap", false));
        writer.begin(file, view.step);
        writer.format(file, chosen).write();
        writer.end(file);
    }

    private boolean isOn(String keyword, boolean usually) {
        return ModifyCommands.isOn(script, KIND, id, keyword, usually);
    }
}
