using System;
using System.IO;
using System.Linq;
using System.Xml;
using System.Xml.Schema;

// Gives the verdicts of System.Xml. tests/cli/support/validators.rs has the protocol.
static class DotNet {
    static readonly TextWriter Out = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };

    static void Main() {
        TextReader requests = new StreamReader(Console.OpenStandardInput());
        for (string request; (request = requests.ReadLine()) != null;) {
            string[] paths = request.Split('\t');
            XmlSchemaSet schemas = new XmlSchemaSet { XmlResolver = new XmlUrlResolver() };
            if (!Answer(() => { schemas.Add(null, paths[0]); schemas.Compile(); })) continue;
            foreach (string path in paths.Skip(1)) Answer(() => Validate(schemas, path));
        }
    }

    static bool Answer(Action check) {
        try {
            check();
            Out.WriteLine();
            return true;
        } catch (Exception complaint) {
            Out.WriteLine(complaint.GetType().Name + ": " + complaint.Message.Replace('\r', ' ').Replace('\n', ' '));
            return false;
        }
    }

    static void Validate(XmlSchemaSet schemas, string path) {
        XmlReaderSettings settings = new XmlReaderSettings {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            Schemas = schemas,
            ValidationType = ValidationType.Schema,
        };
        using (XmlReader reader = XmlReader.Create(path, settings)) {
            reader.MoveToContent();
            // System.Xml only warns of a root in an unknown namespace.
            if (reader.SchemaInfo.SchemaElement == null) throw new XmlSchemaException("The root is not declared.");
            while (reader.Read()) { }
        }
    }
}
