<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="https://example.org/ns/news"
      xmlns:geo="https://example.org/ns/geo"
      xmlns:media="https://example.org/ns/media"
      xml:lang="fr">
  <title>Le Courrier des Salines</title>
  <issued>2026-05-08</issued>
  <story id="s-2110">
    <headline>Le phare rouvre ses portes</headline>
    <published>2026-05-08T06:50:00Z</published>
    <updated>2026-05-08T10:05:00Z</updated>
    <desk>Culture</desk>
    <geo:place>
      <geo:name>Pointe des Salines</geo:name>
      <geo:lat>47.2931</geo:lat>
      <geo:long>-2.5148</geo:long>
    </geo:place>
    <media:image url="https://img.example.org/lighthouse.jpg" width="900" height="1350">
      <media:caption>La lanterne, vue de la jetée.</media:caption>
      <media:credit>Tern Pictures</media:credit>
    </media:image>
    <body>
      <p>Les <strong>212 marches</strong> ont été restaurées cet hiver.</p>
      <p>La visite est <em>gratuite</em> le dimanche, sur <link href="https://example.org/phare">réservation</link>.</p>
    </body>
    <tag>heritage</tag>
  </story>
  <story id="s-2111">
    <headline>La récolte du sel commence tôt</headline>
    <published>2026-05-08T14:30:00Z</published>
    <desk>Économie</desk>
    <body>
      <p>Un printemps sec donne trois semaines d’avance aux marais.</p>
    </body>
    <tag>food</tag>
  </story>
</feed>
