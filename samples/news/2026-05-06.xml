<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="https://example.org/ns/news"
      xmlns:geo="https://example.org/ns/geo"
      xmlns:media="https://example.org/ns/media"
      xml:lang="de">
  <title>Der Salzwiesen-Kurier</title>
  <issued>2026-05-06</issued>
  <story id="s-2106">
    <headline>Löffler brüten wieder am Deich</headline>
    <published>2026-05-06T07:00:00Z</published>
    <desk>Natur</desk>
    <geo:place>
      <geo:name>Westdeich</geo:name>
      <geo:lat>54.3127</geo:lat>
      <geo:long>8.6034</geo:long>
    </geo:place>
    <media:image url="https://img.example.org/spoonbills.jpg" width="2048" height="1365">
      <media:caption>Zwei Löffler im Flachwasser.</media:caption>
      <media:credit>Tern Pictures</media:credit>
    </media:image>
    <body>
      <p>Im Schutzgebiet wurden <strong>zwölf Paare</strong> gezählt.</p>
      <p>Führungen lassen sich <link href="https://example.org/fuehrungen">im Netz</link> buchen.</p>
    </body>
    <tag>birds</tag>
  </story>
  <story id="s-2107">
    <headline>Neuer Radweg ist fertig</headline>
    <published>2026-05-06T13:25:00Z</published>
    <updated>2026-05-06T15:00:00Z</updated>
    <desk>Verkehr</desk>
    <body>
      <p>Die Strecke heißt <em xml:lang="en">Coast Link</em> und führt bis zum Hafen.</p>
    </body>
    <tag>cycling</tag>
    <tag>roads</tag>
  </story>
</feed>
