<?xml version="1.0" encoding="UTF-8"?>
<order id="10417" status="open" channel="phone">
  <placed>2026-04-10</placed>
  <customer>
    <name>Juniper &amp; Rye</name>
    <email>orders@juniperandrye.example.org</email>
  </customer>
  <billing>
    <street>71 Orchard Lane</street>
    <city>Boston</city>
    <zip>02118</zip>
    <country>US</country>
  </billing>
  <shipping>
    <street>71 Orchard Lane</street>
    <city>Boston</city>
    <zip>02118</zip>
    <country>US</country>
  </shipping>
  <carrier>Swiftwater Freight</carrier>
  <line>
    <sku>EGG-180</sku>
    <quantity>4</quantity>
    <unit>crate</unit>
    <price currency="USD">32.40</price>
  </line>
  <line>
    <sku>FLR-100</sku>
    <quantity>25</quantity>
    <unit>kg</unit>
    <price currency="USD">1.35</price>
  </line>
  <line>
    <sku>OIL-300</sku>
    <quantity>6</quantity>
    <unit>litre</unit>
    <price currency="USD">9.40</price>
  </line>
  <payment>
    <card>**** **** **** 5151</card>
    <expiry>04/28</expiry>
  </payment>
</order>
