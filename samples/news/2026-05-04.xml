<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="https://example.org/ns/news"
      xmlns:geo="https://example.org/ns/geo"
      xmlns:media="https://example.org/ns/media"
      xml:lang="en">
  <title>The Saltmarsh Courier</title>
  <issued>2026-05-04</issued>
  <story id="s-2101">
    <headline>Ferry returns after winter refit</headline>
    <published>2026-05-04T06:30:00Z</published>
    <desk>Transport</desk>
    <geo:place>
      <geo:name>North Quay</geo:name>
      <geo:lat>52.9571</geo:lat>
      <geo:long>0.8512</geo:long>
    </geo:place>
    <media:image url="https://img.example.org/ferry.jpg" width="1600" height="900">
      <media:caption>The ferry leaves dry dock.</media:caption>
      <media:credit>Tern Pictures</media:credit>
    </media:image>
    <body>
      <p>The <em>Sea Lavender</em> sails again on Friday, with a new electric drive.</p>
      <p>Crossings leave every hour; see the <link href="https://example.org/ferry">summer timetable</link>.</p>
    </body>
    <tag>ferry</tag>
    <tag>harbour</tag>
  </story>
  <story id="s-2102">
    <headline>Library extends its opening hours</headline>
    <published>2026-05-04T09:15:00Z</published>
    <desk>Community</desk>
    <body>
      <p>From June the reading room stays open <strong>until nine</strong> on weekdays.</p>
    </body>
    <tag>library</tag>
  </story>
</feed>
