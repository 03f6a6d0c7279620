<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="https://example.org/ns/news"
      xmlns:geo="https://example.org/ns/geo"
      xmlns:media="https://example.org/ns/media"
      xml:lang="en">
  <title>The Saltmarsh Courier</title>
  <issued>2026-05-05</issued>
  <story id="s-2103">
    <headline>Spring tide closes the coast road</headline>
    <published>2026-05-05T05:45:00Z</published>
    <updated>2026-05-05T11:20:00Z</updated>
    <desk>Weather</desk>
    <geo:place>
      <geo:name>Coast Road</geo:name>
      <geo:lat>52.9614</geo:lat>
      <geo:long>0.7903</geo:long>
    </geo:place>
    <body>
      <p><strong>Do not drive</strong> through the water, which is <em>much</em> deeper than it looks.</p>
      <p>The <link href="https://example.org/tides">tide table</link> puts the next peak at 19:40.</p>
    </body>
    <tag>tides</tag>
    <tag>roads</tag>
  </story>
  <story id="s-2104">
    <headline>Bakery wins prize for its rye loaf</headline>
    <published>2026-05-05T12:00:00Z</published>
    <desk>Business</desk>
    <media:image url="https://img.example.org/rye-loaf.jpg" width="1200" height="800">
      <media:caption>The winning loaf, still warm.</media:caption>
      <media:credit>Marsh Lens Studio</media:credit>
    </media:image>
    <body>
      <p>The judges praised a crust with real <em xml:lang="fr">caractère</em>.</p>
    </body>
    <tag>food</tag>
    <tag>awards</tag>
  </story>
  <story id="s-2105">
    <headline>Market moves to the boatyard</headline>
    <published>2026-05-05T16:10:00Z</published>
    <desk>Community</desk>
    <geo:place>
      <geo:name>Old Boatyard</geo:name>
      <geo:lat>52.9558</geo:lat>
      <geo:long>0.8467</geo:long>
    </geo:place>
    <body>
      <p>Stalls will stand by the slipway while the square is repaved.</p>
    </body>
  </story>
</feed>
