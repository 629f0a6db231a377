package io.github.kinelane.io.internal.xml;

import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An XML element with its line. Parsing forgives what ROS's own parser forgives, and never reads another file. */
public record XmlElement(
        String name, Map<String, String> attributes, List<XmlElement> children, int line, StringBuilder text) {
    private static final int MAX_BYTES = 16 << 20;
    public static final int MAX_DEPTH = 100;
    public static final int MAX_ELEMENTS = 200_000;

    private static final Pattern DECLARED_ENCODING =
            Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)");

    /** Elements below so many levels are checked, but not kept. */
    public static XmlElement parse(Source source, int keptDepth) throws IOException {
        String text = withAttributesApart(blank(withoutComments(decode(source)), "<?xml", "?>"));
        TreeBuilder tree = new TreeBuilder(keptDepth);
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
            // Newer JDKs have a limit of their own, which would come first with a less helpful message.
            parser.setProperty("jdk.xml.maxElementDepth", Integer.toString(2 * MAX_DEPTH));
            parser.setProperty("jdk.xml.totalEntitySizeLimit", "1000000");
            parser.parse(new InputSource(new StringReader(text)), tree);
        } catch (SAXException | IOException e) {
            throw source.error(
                    e instanceof SAXParseException at ? Math.max(0, at.getLineNumber()) : 0,
                    "bad XML: " + e.getMessage());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        return tree.open.getFirst().children.get(0);
    }

    private static String decode(Source source) throws IOException {
        Charset charset = source.detectCharset();
        Matcher declared = DECLARED_ENCODING.matcher(new String(source.peek(200), StandardCharsets.ISO_8859_1));
        byte[] bytes = source.stream().readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw source.error(0, "is over the limit of " + (MAX_BYTES >> 20) + " MiB for a robot");
        }
        String text = new String(bytes, charset);
        // Editors keep a declaration whatever they save as, so it counts only where the bytes are not UTF-8.
        if (text.indexOf('\uFFFD') >= 0 && declared.lookingAt() && Charset.isSupported(declared.group(1))) {
            text = new String(bytes, Charset.forName(declared.group(1)));
        }
        if (withoutComments(text).indexOf('\uFFFD') >= 0 && charset.equals(StandardCharsets.UTF_8)) {
            source.warn(0, "is not UTF-8, and is read as Windows-1252; if its names look wrong, save it as UTF-8");
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) <= ' ') {
            end--;
        }
        return text.substring(0, end);
    }

    /** TinyXML, which ROS and MuJoCo use, needs no blank between two attributes. */
    private static String withAttributesApart(String text) {
        StringBuilder spaced = new StringBuilder(text.length());
        boolean inTag = false;
        char quote = 0;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            boolean beforeName = k + 1 < text.length() && Character.isLetter(text.charAt(k + 1));
            spaced.append(c);
            if (quote != 0) {
                spaced.append(c == quote && beforeName ? " " : "");
                quote = c == quote ? 0 : quote;
            } else if (inTag && (c == '"' || c == '\'')) {
                quote = c;
            } else {
                inTag = c == '<' ? beforeName : inTag && c != '>';
            }
        }
        return spaced.toString();
    }

    public static String withoutComments(String text) {
        return blank(text, "<!--", "-->");
    }

    /** Removes comments or declarations, which real files get wrong in many ways, but keeps their line breaks. */
    private static String blank(String text, String open, String close) {
        StringBuilder kept = new StringBuilder();
        int from = 0;
        for (int start = text.indexOf(open); start >= 0; start = text.indexOf(open, from)) {
            int end = text.indexOf(close, start + open.length());
            if (end < 0) {
                break;
            }
            kept.append(text, from, start).append(text.substring(start, end).replaceAll("[^\r\n]+", " "));
            from = end + close.length();
        }
        return kept.append(text, from, text.length()).toString();
    }

    @Nullable
    public XmlElement child(String childName) {
        return children.stream()
                .filter(child -> child.name.equals(childName))
                .findFirst()
                .orElse(null);
    }

    private static final class TreeBuilder extends DefaultHandler {
        final Deque<XmlElement> open =
                new ArrayDeque<>(List.of(new XmlElement("", Map.of(), new ArrayList<>(), 0, new StringBuilder())));

        private @Nullable Locator locator;
        private int depth;
        private int kept;
        private final int keptDepth;

        TreeBuilder(int keptDepth) {
            this.keptDepth = keptDepth;
        }

        @Override
        public void characters(char[] chars, int start, int length) {
            if (depth <= keptDepth) {
                open.getLast().text.append(new String(chars, start, length).strip());
            }
        }

        @Override
        public void setDocumentLocator(Locator documentLocator) {
            locator = documentLocator;
        }

        @Override
        public void skippedEntity(String entity) throws SAXException {
            throw new SAXParseException("the entity '" + entity + "' is external, and is not read", locator);
        }

        @Override
        public void startElement(String uri, String localName, String name, Attributes attributes) throws SAXException {
            if (++depth > MAX_DEPTH || kept > MAX_ELEMENTS) {
                throw new SAXParseException(
                        "the limits are " + MAX_ELEMENTS + " elements, nested " + MAX_DEPTH + " deep", locator);
            }
            if (depth <= keptDepth) {
                Map<String, String> values = new HashMap<>();
                for (int k = 0; k < attributes.getLength(); k++) {
                    values.put(attributes.getQName(k), attributes.getValue(k));
                }
                XmlElement element = new XmlElement(
                        name,
                        values,
                        new ArrayList<>(),
                        locator == null ? 0 : locator.getLineNumber(),
                        new StringBuilder());
                open.getLast().children.add(element);
                open.addLast(element);
                kept++;
            }
        }

        @Override
        public void endElement(String uri, String localName, String name) {
            if (depth-- <= keptDepth) {
                open.removeLast();
            }
        }
    }
}
