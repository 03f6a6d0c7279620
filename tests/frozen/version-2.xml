<?xml version="1.0" encoding="UTF-8"?>
<shop xmlns="urn:example:shop">
  <item id="M42-7" added="31.12.2024"><price>2.50</price><note>Käse, alt</note><tag>a.b</tag></item>
  <item id="K108-12" added="N/A"><price> -17.25 </price><note>😀</note></item>
  <item id="3f2a1007-9b1c-4e7d-a5c3-0d9e8f7a1007" added="03/04/2024" sale="1"><price>1e300</price></item>
  <item id="ü-1" added="1.1.2025"><price>2.50</price><price>2.50</price><price>12,50 €</price>
    <note>A text of more than 64 characters is no word, so its place keeps hashes in place of words. Those cover its first 128 bytes and its last 16, and so not all of this one.</note>
    <note>Käse, alt</note>
    <tag>a.b.c.d.e.f.g.h.i.j</tag>
  </item>
  <shelf><shelf><shelf><shelf><bin>007</bin></shelf></shelf></shelf></shelf>
  <item id="M42-8" added="2.1.2025"><price>3
