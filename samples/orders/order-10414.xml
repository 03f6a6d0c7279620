<?xml version="1.0" encoding="UTF-8"?>
<order id="10414" status="open">
  <placed>2026-03-31</placed>
  <customer>
    <name>Foghorn Chowder House</name>
    <email>orders@foghorn.example.org</email>
  </customer>
  <billing>
    <street>152 Pier Street</street>
    <city>Seattle</city>
    <zip>98101</zip>
    <country>US</country>
  </billing>
  <shipping>
    <street>8 Cannery Row</street>
    <city>Seattle</city>
    <zip>98101</zip>
    <country>US</country>
  </shipping>
  <line>
    <sku>SYR-075</sku>
    <quantity>3</quantity>
    <unit>litre</unit>
    <price currency="USD">12.25</price>
  </line>
  <line>
    <sku>BTR-050</sku>
    <quantity>3</quantity>
    <unit>kg</unit>
    <price currency="USD">8.95</price>
  </line>
  <line>
    <sku>MLK-020</sku>
    <quantity>40</quantity>
    <unit>litre</unit>
    <price currency="USD">1.15</price>
  </line>
  <line>
    <sku>COF-410</sku>
    <quantity>6</quantity>
    <unit>kg</unit>
    <price currency="USD">17.50</price>
  </line>
  <line>
    <sku>VIN-140</sku>
    <quantity>6</quantity>
    <unit>litre</unit>
    <price currency="USD">4.60</price>
  </line>
  <payment>
    <card>**** **** **** 1604</card>
    <expiry>04/30</expiry>
  </payment>
</order>
