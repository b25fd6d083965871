package akkagjf.engine.input.protein;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.io.formats.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the sequences of a FASTA file. One without a header line holds a single sequence. */
final class Fasta {
    private static final int MOST_RESIDUES = 10_000_000;

    /** Its id is the first word of its header. */
    record Entry(String id, String place, String sequence) {
        /** By its whole id, or by a part of one such as sp|P35637|FUS_HUMAN. */
        boolean isNamed(String name) {
            return id.equals(name) || List.of(id.split("\\|", -1)).contains(name);
        }
    }

    private Fasta() {}

    static List<Entry> read(Path path) {
        List<Entry> heads = new ArrayList<>();
        List<StringBuilder> sequences = new ArrayList<>();
        long size = 0;
        try (TextFile file = TextFile.open(path)) {
            for (String raw = file.next(); raw != null; raw = file.next()) {
                String line = raw.strip();
                size += line.length();
                if (size > MOST_RESIDUES) {
                    throw file.error("a FASTA file can hold " + MOST_RESIDUES
                            + " characters here. Copy the records that you need into a file of their own.");
                } else if (line.isEmpty() || line.startsWith(";") || line.startsWith("#")) {
                    continue;
                } else if (line.startsWith(">") || heads.isEmpty()) {
                    heads.add(new Entry(
                            line.startsWith(">") ? line.substring(1).strip().replaceFirst("\\s.*", "") : "",
                            file.place(),
                            ""));
                    sequences.add(new StringBuilder());
                }
                sequences.getLast().append(line.startsWith(">") ? "" : line);
            }
        }
        if (heads.isEmpty()) {
            throw new BadInputException(path + " is empty. Name a FASTA file.");
        }
        return IntStream.range(0, heads.size())
                .mapToObj(nth -> new Entry(
                        heads.get(nth).id,
                        heads.get(nth).place,
                        sequences.get(nth).toString()))
                .toList();
    }
}
