<?xml version="1.0" encoding="UTF-8"?>
<order id="10410" status="shipped">
  <placed>2026-03-23</placed>
  <customer>
    <name>Crêperie du Phare</name>
    <email>orders@duphare.example.org</email>
  </customer>
  <billing>
    <street>18 quai des Brumes</street>
    <city>Brest</city>
    <zip>29200</zip>
    <country>FR</country>
  </billing>
  <shipping>
    <street>18 quai des Brumes</street>
    <city>Brest</city>
    <zip>29200</zip>
    <country>FR</country>
  </shipping>
  <line>
    <sku>BTR-050</sku>
    <quantity>12</quantity>
    <unit>kg</unit>
    <price currency="EUR">8.95</price>
  </line>
  <line>
    <sku>OIL-300</sku>
    <quantity>6</quantity>
    <unit>litre</unit>
    <price currency="EUR">9.40</price>
  </line>
  <line>
    <sku>SUG-010</sku>
    <quantity>50</quantity>
    <unit>kg</unit>
    <price currency="EUR">1.10</price>
    <discount>0.05</discount>
  </line>
  <payment>
    <iban>FR7800000000000000415046862</iban>
  </payment>
  <note>Closed on Mondays.</note>
</order>
