import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.sax.SAXSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Gives the verdicts of the JDK's Xerces. tests/cli/support/server.rs has the protocol. */
public final class Xerces {
    private static final PrintStream OUT = new PrintStream(System.out, true, StandardCharsets.UTF_8);

    private Xerces() {}

    public static void main(String[] args) throws IOException, ParserConfigurationException, SAXException {
        SchemaFactory schemas = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI);
        schemas.setFeature("http://apache.org/xml/features/validation/schema-full-checking", true);
        schemas.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
        SAXParserFactory parsers = SAXParserFactory.newInstance();
        parsers.setNamespaceAware(true);
        parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        parsers.setFeature("http://xml.org/sax/features/external-general-entities", false);
        parsers.setFeature("http://xml.org/sax/features/external-parameter-entities", false);

        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String request = requests.readLine(); request != null; request = requests.readLine()) {
            answer(schemas, parsers, request.split("\t"));
        }
    }

    private static void answer(SchemaFactory schemas, SAXParserFactory parsers, String[] paths)
            throws ParserConfigurationException {
        Schema schema;
        try {
            schema = schemas.newSchema(new File(paths[0]));
            OUT.println();
        } catch (SAXException complaint) {
            complain(complaint);
            return;
        }
        for (int i = 1; i < paths.length; i++) {
            try {
                InputSource document = new InputSource(new File(paths[i]).toURI().toString());
                schema.newValidator().validate(new SAXSource(parsers.newSAXParser().getXMLReader(), document));
                OUT.println();
            } catch (IOException | SAXException complaint) {
                complain(complaint);
            }
        }
    }

    private static void complain(Exception complaint) {
        OUT.println(complaint.toString().replaceAll("[\r\n]", " "));
    }
}
