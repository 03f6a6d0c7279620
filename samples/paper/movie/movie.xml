<movie year="1974">
  <title>The Lighthouse at Low Tide</title>
  <director nid="nm0172">Blue Heron Collective</director>
  <review>A <em>quietly gripping</em> film.</review>
</movie>
