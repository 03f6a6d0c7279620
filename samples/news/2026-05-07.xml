<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="https://example.org/ns/news"
      xmlns:geo="https://example.org/ns/geo"
      xmlns:media="https://example.org/ns/media"
      xml:lang="en">
  <title>The Saltmarsh Courier</title>
  <issued>2026-05-07</issued>
  <story id="s-2108">
    <headline>Wind farm passes its first test</headline>
    <published>2026-05-07T08:05:00Z</published>
    <desk>Business</desk>
    <geo:place>
      <geo:name>Outer Sands</geo:name>
      <geo:lat>53.1402</geo:lat>
      <geo:long>-0.0375</geo:long>
    </geo:place>
    <media:image url="https://img.example.org/turbines.jpg" width="1600" height="900">
      <media:caption>Turbines at first light.</media:caption>
      <media:credit>Gannet Power</media:credit>
    </media:image>
    <body>
      <p>Gannet Power says in <link href="https://example.org/gannet/report">its report</link> that <strong>all nine</strong> turbines ran through the night.</p>
      <p>The cable to the shore goes live in autumn.</p>
    </body>
    <tag>energy</tag>
  </story>
  <story id="s-2109">
    <headline>Rowers take the estuary cup</headline>
    <published>2026-05-07T17:40:00Z</published>
    <desk>Sport</desk>
    <media:image url="https://img.example.org/rowers.jpg" width="1200" height="800">
      <media:caption>The last hundred metres.</media:caption>
      <media:credit>Marsh Lens Studio</media:credit>
    </media:image>
    <body>
      <p>The home crew won by <em>half a length</em>, against the tide.</p>
    </body>
    <tag>rowing</tag>
    <tag>awards</tag>
    <tag>harbour</tag>
  </story>
</feed>
