package akkagjf.engine.lammps.parse;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The keywords that the parsers of some scripts would have taken, and those that the scripts have used. Each stands
 * after the name of its command. It shows what a set of scripts leaves untried.
 */
public final class Vocabulary {
    private static final ScopedValue<Vocabulary> CURRENT = ScopedValue.newInstance();

    private final Set<String> offered = new TreeSet<>();
    private final Set<String> used = new HashSet<>();

    /** Notes what the parsers are asked while an action runs on this thread. */
    public void watch(Runnable action) {
        ScopedValue.where(CURRENT, this).run(action);
    }

    public Set<String> offered() {
        return Collections.unmodifiableSet(offered);
    }

    public List<String> unused() {
        return offered.stream().filter(word -> !used.contains(word)).toList();
    }

    /** A parser has met a word where it takes one of some options. */
    public static void note(Line line, Collection<String> options, String word) {
        if (CURRENT.isBound()) {
            note(line.word(0) + (line.word(0).matches("fix|compute") ? " " + line.word(3) : ""), options, word);
        }
    }

    public static void note(String subject, Collection<String> options, String word) {
        if (CURRENT.isBound()) {
            options.forEach(option -> CURRENT.get().offered.add(subject + ": " + option));
            CURRENT.get().used.add(subject + ": " + word);
        }
    }
}
