package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, however it was saved: gzipped or not, in UTF-8, UTF-16, UTF-32 or a Windows code page, with
 * any line ends. Typographic spaces, minus signs and quotes are read as their plain forms. Every reader goes through
 * this class.
 */
public final class TextFile implements AutoCloseable {
    public static final int MAX_LINE = 1 << 16;

    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final Path path;
    private final Reader reader;

    /** Whether the reader passes bytes through, to be decoded a line at a time. */
    private final boolean bytewise;

    private final char[] buffer = new char[1 << 14];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int limit;
    private boolean afterReturn;
    private long number;
    private @Nullable String unread;

    private TextFile(Path path, InputStream raw) throws IOException {
        this.path = path;
        InputStream stream = new BufferedInputStream(raw);
        if (Arrays.equals(peek(stream, 2), new byte[] {0x1f, (byte) 0x8b})) {
            stream = new GZIPInputStream(stream, 1 << 16);
        }
        BOMInputStream marked = BOMInputStream.builder()
                .setInputStream(stream)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
        stream = new BufferedInputStream(marked);
        Charset charset = marked.hasBOM() ? Charset.forName(marked.getBOMCharsetName()) : guess(peek(stream, 4));
        bytewise = charset.equals(StandardCharsets.UTF_8);
        reader = new InputStreamReader(stream, bytewise ? StandardCharsets.ISO_8859_1 : charset);
    }

    public static TextFile open(Path path) {
        try {
            InputStream raw = Files.newInputStream(path);
            InputFiles.note(path);
            try {
                return new TextFile(path, raw);
            } catch (IOException e) {
                raw.close();
                throw e;
            }
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** The next line without its end, or null after the last. */
    public @Nullable String next() {
        if (unread != null) {
            String again = unread;
            unread = null;
            number++;
            return again;
        }
        line.setLength(0);
        boolean plain = true;
        while (position < limit || refill()) {
            char c = buffer[position++];
            boolean secondHalf = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (secondHalf) {
                continue;
            } else if (c == '\r' || c == '\n') {
                return finish(plain);
            } else if (c == 0 || line.length() == MAX_LINE) {
                number++;
                throw error(
                        c == 0
                                ? "this is not a text file. Export it as plain text."
                                : "the line is longer than the limit of " + MAX_LINE
                                        + " characters. Check the file's format.");
            }
            plain &= c < 0x7f && c != 0x1a;
            line.append(c);
        }
        return line.isEmpty() ? null : finish(plain);
    }

    /** Has {@link #next} return its last line once more. */
    void unread(String last) {
        unread = last;
        number--;
    }

    /** The number of the line last returned. */
    public long lineNumber() {
        return number;
    }

    public Path path() {
        return path;
    }

    /** The file and the current line, as messages begin. */
    public String place() {
        return path + ", line " + number;
    }

    public BadInputException error(String message) {
        return new BadInputException(place() + ": " + message);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private boolean refill() {
        try {
            position = 0;
            limit = Math.max(0, reader.read(buffer));
            return limit > 0;
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private String finish(boolean plain) {
        number++;
        if (plain) {
            return line.toString();
        }
        return (bytewise ? decode(line.toString()) : line.toString())
                .replaceAll("\\p{Zs}", " ")
                .replaceAll("[\\x{FEFF}\\x{200B}\\x1A]", "")
                .replaceAll("[“”„]", "\"")
                .replace('−', '-');
    }

    private static String decode(String bytes) {
        byte[] raw = bytes.getBytes(StandardCharsets.ISO_8859_1);
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(raw))
                    .toString();
        } catch (CharacterCodingException _) {
            return new String(raw, WINDOWS);
        }
    }

    /** UTF-16 without a mark shows as a zero in every other byte. */
    private static Charset guess(byte[] start) {
        if (start.length == 4 && start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        boolean bigEndian = start.length == 4 && start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0;
        return bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    private static byte[] peek(InputStream stream, int count) throws IOException {
        stream.mark(count);
        byte[] start = stream.readNBytes(count);
        stream.reset();
        return start;
    }

    private static BadInputException unreadable(Path path, IOException cause) {
        boolean gzip = cause instanceof ZipException || cause instanceof EOFException;
        return new BadInputException(
                "Cannot read " + path + ": "
                        + (gzip
                                ? "the gzip data are damaged or cut short. Copy the file again."
                                : Words.reason(cause) + ". Check the path."),
                cause);
    }
}
