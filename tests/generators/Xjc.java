import com.sun.tools.xjc.Driver;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import javax.xml.bind.JAXBContext;
import javax.xml.bind.JAXBException;
import javax.xml.bind.Unmarshaller;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.sax.SAXSource;
import org.xml.sax.InputSource;

/**
 * Generates and compiles classes, with which it reads each document and writes it to NAME.copy.
 * tests/cli/support/server.rs has the protocol.
 */
public final class Xjc {
    private static final PrintStream OUT = new PrintStream(System.out, true, StandardCharsets.UTF_8);

    private Xjc() {}

    public static void main(String[] args) throws Exception {
        SAXParserFactory parsers = SAXParserFactory.newInstance();
        parsers.setNamespaceAware(true);
        parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        parsers.setFeature("http://xml.org/sax/features/external-general-entities", false);
        parsers.setFeature("http://xml.org/sax/features/external-parameter-entities", false);

        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String request = requests.readLine(); request != null; request = requests.readLine()) {
            answer(parsers, request.split("\t"));
        }
    }

    private static void answer(SAXParserFactory parsers, String[] paths) {
        JAXBContext context;
        try {
            Path classes = generate(paths[0]);
            context = paths.length > 1 ? load(classes) : null;
            OUT.println();
        } catch (Exception complaint) {
            complain(complaint);
            return;
        }
        for (int i = 1; i < paths.length; i++) {
            try {
                InputSource document = new InputSource(new File(paths[i]).toURI().toString());
                Unmarshaller reader = context.createUnmarshaller();
                Object root = reader.unmarshal(new SAXSource(parsers.newSAXParser().getXMLReader(), document));
                context.createMarshaller().marshal(root, new File(paths[i] + ".copy"));
                OUT.println();
            } catch (Exception complaint) {
                complain(complaint);
            }
        }
    }

    private static Path generate(String schema) throws Exception {
        Path folder = Files.createTempDirectory(Path.of(schema).getParent(), "java");
        List<String> xjc = new ArrayList<>(List.of("-quiet", "-extension", "-encoding", "UTF-8", "-d", folder + "", schema));
        String bindings = schema.replaceAll("xsd$", "xjb");
        if (new File(bindings).exists()) {
            xjc.addAll(List.of("-b", bindings));
        }
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        PrintStream log = new PrintStream(said, true, StandardCharsets.UTF_8);
        if (Driver.run(xjc.toArray(String[]::new), log, log) != 0) {
            throw new IOException("xjc: " + said.toString(StandardCharsets.UTF_8));
        }
        List<String> javac = new ArrayList<>(List.of("-nowarn", "-proc:none", "-encoding", "UTF-8"));
        files(folder, ".java").forEach(source -> javac.add(source.toString()));
        if (ToolProvider.getSystemJavaCompiler().run(null, log, log, javac.toArray(String[]::new)) != 0) {
            throw new IOException("javac: " + said.toString(StandardCharsets.UTF_8));
        }
        return folder;
    }

    private static JAXBContext load(Path folder) throws IOException, JAXBException, ClassNotFoundException {
        ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
        List<Class<?>> factories = new ArrayList<>();
        for (Path factory : files(folder, "/ObjectFactory.class")) {
            factories.add(loader.loadClass(folder.relativize(factory).toString().replace('/', '.').replaceAll(".class$", "")));
        }
        return JAXBContext.newInstance(factories.toArray(Class<?>[]::new));
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(path -> path.toString().endsWith(ending)).toList();
        }
    }

    private static void complain(Exception complaint) {
        OUT.println(complaint.toString().replaceAll("[\r\n]", " "));
    }
}
