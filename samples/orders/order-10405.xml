<?xml version="1.0" encoding="UTF-8"?>
<order id="10405" status="delivered">
  <placed>2026-03-10</placed>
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
  <line>
    <sku>FLR-220</sku>
    <quantity>50</quantity>
    <unit>kg</unit>
    <price currency="USD">1.80</price>
    <discount>0.05</discount>
  </line>
  <line>
    <sku>SYR-075</sku>
    <quantity>6</quantity>
    <unit>litre</unit>
    <price currency="USD">12.25</price>
  </line>
  <line>
    <sku>BTR-050</sku>
    <quantity>6</quantity>
    <unit>kg</unit>
    <price currency="USD">8.95</price>
  </line>
  <line>
    <sku>FLR-100</sku>
    <quantity>50</quantity>
    <unit>kg</unit>
    <price currency="USD">1.35</price>
    <discount>0.10</discount>
  </line>
  <line>
    <sku>JAR-250</sku>
    <quantity>40</quantity>
    <unit>piece</unit>
    <price currency="USD">0.85</price>
  </line>
  <line>
    <sku>WSK-030</sku>
    <quantity>6</quantity>
    <unit>piece</unit>
    <price currency="USD">11.90</price>
  </line>
  <payment>
    <card>**** **** **** 3643</card>
    <expiry>04/29</expiry>
  </payment>
  <note>Please take back the empty crates.</note>
</order>
