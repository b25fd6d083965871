package akkagjf.deploy.report;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.io.output.AtomicFile;
import akkagjf.engine.io.output.RunFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.text.StringEscapeUtils;
import tools.jackson.databind.ObjectMapper;

/** An HTML page with its style, scripts and data inside. All text is escaped, and the page may load nothing. */
public final class Page {
    public static final String FILE = RunFiles.REPORT;

    private static final String LIBRARY = "/META-INF/resources/webjars/chart.js/4.4.9/dist/chart.umd.js";

    private static final ObjectMapper JSON = new ObjectMapper();

    /** A sweep writes a page for each of its points. */
    private static final Map<String, String> RESOURCES = new ConcurrentHashMap<>();

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final List<Chart> charts = new ArrayList<>();
    private Optional<View> view = Optional.empty();
    private String head = "";

    public Page(String title) {
        this.title = title;
        element("h1", title);
    }

    public void heading(String text) {
        element("h2", text);
    }

    public void paragraph(String text) {
        element("p", text);
    }

    public void table(List<String> header, List<List<String>> rows) {
        body.append("<div class=\"wide\"><table>\n<tr>");
        header.forEach(cell -> element("th", cell));
        for (List<String> row : rows) {
            body.append("</tr><tr>");
            row.forEach(cell -> element("td", cell));
        }
        body.append("</tr></table></div>\n");
    }

    public void charts(List<Chart> group) {
        body.append("<div class=\"charts\">\n");
        for (Chart chart : group) {
            body.append("<figure><figcaption>" + escaped(chart.title())
                    + "</figcaption><div><canvas role=\"img\" aria-label=\""
                    + escaped(chart.y() + " against " + chart.x()) + "\"></canvas></div></figure>\n");
            charts.add(chart);
        }
        body.append("</div>\n");
    }

    void view(View system) {
        view = Optional.of(system);
        body.append(
                "<figure id=\"view\"><figcaption>" + escaped(system.caption())
                        + " <label>Colour by <select><option>molecule</option><option>type</option></select></label></figcaption>"
                        + "<div><canvas role=\"img\" aria-label=\"The particles in their box\"></canvas></div><p></p></figure>\n");
    }

    /** Has a browser load the page again now and then. */
    void refresh(int seconds) {
        head = "<meta http-equiv=\"refresh\" content=\"" + seconds + "\">\n";
    }

    public Path writeTo(Path file) throws IOException {
        String data = json(charts);
        AtomicFile.write(
                file,
                "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
                        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                        + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                        + head + "<title>" + escaped(title) + "</title>\n<style>\n" + resource("report.css")
                        + "</style></head>\n<body>\n" + body
                        + "<script type=\"application/json\" id=\"charts\">" + data + "</script>\n"
                        + "<script>\n" + resource(LIBRARY)
                        + "</script>\n"
                        + "<script>\n" + resource("report.js") + "</script>\n"
                        + (view.isEmpty()
                                ? ""
                                : "<script type=\"application/json\" id=\"system\">" + json(view.get())
                                        + "</script>\n<script>\n" + resource("view.js") + "</script>\n")
                        + "</body></html>\n");
        return file;
    }

    private static String json(Object data) {
        return JSON.writeValueAsString(data).replace("<", "\\u003c");
    }

    private void element(String tag, String text) {
        body.append("<" + tag + ">" + escaped(text) + "</" + tag + ">\n");
    }

    private static String escaped(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }

    private static String resource(String name) {
        return RESOURCES.computeIfAbsent(
                name, _ -> Uncheck.get(() -> read(name)).replaceAll("(?m)^//# sourceMappingURL.*$", ""));
    }

    private static String read(String name) throws IOException {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
