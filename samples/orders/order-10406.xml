<?xml version="1.0" encoding="UTF-8"?>
<order id="10406" status="delivered">
  <placed>2026-03-12</placed>
  <customer>
    <name>Forno del Faro</name>
    <email>orders@fornodelfaro.example.org</email>
  </customer>
  <billing>
    <street>Via del Molo 31</street>
    <city>Genova</city>
    <zip>16128</zip>
    <country>IT</country>
  </billing>
  <shipping>
    <street>Via dei Magazzini 4</street>
    <city>Genova</city>
    <zip>16128</zip>
    <country>IT</country>
  </shipping>
  <line>
    <sku>BTR-050</sku>
    <quantity>12</quantity>
    <unit>kg</unit>
    <price currency="EUR">8.95</price>
  </line>
  <line>
    <sku>FLR-100</sku>
    <quantity>25</quantity>
    <unit>kg</unit>
    <price currency="EUR">1.35</price>
  </line>
  <line>
    <sku>FLR-220</sku>
    <quantity>50</quantity>
    <unit>kg</unit>
    <price currency="EUR">1.80</price>
    <discount>0.10</discount>
  </line>
  <line>
    <sku>WSK-030</sku>
    <quantity>12</quantity>
    <unit>piece</unit>
    <price currency="EUR">11.90</price>
  </line>
  <line>
    <sku>VIN-140</sku>
    <quantity>4</quantity>
    <unit>litre</unit>
    <price currency="EUR">4.60</price>
  </line>
  <payment>
    <iban>IT86X0000000000000255759950</iban>
  </payment>
</order>
