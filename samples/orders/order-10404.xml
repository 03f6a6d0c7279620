<?xml version="1.0" encoding="UTF-8"?>
<order id="10404" status="cancelled">
  <placed>2026-03-09</placed>
  <customer>
    <name>Bistro des Trois Ponts</name>
    <email>orders@troisponts.example.org</email>
  </customer>
  <billing>
    <street>5 rue des Tilleuls</street>
    <building>Les Halles</building>
    <city>Nice</city>
    <zip>06000</zip>
    <country>FR</country>
  </billing>
  <shipping>
    <street>5 rue des Tilleuls</street>
    <building>Les Halles</building>
    <city>Nice</city>
    <zip>06000</zip>
    <country>FR</country>
  </shipping>
  <line>
    <sku>FLR-220</sku>
    <quantity>50</quantity>
    <unit>kg</unit>
    <price currency="EUR">1.80</price>
    <discount>0.05</discount>
  </line>
  <line>
    <sku>TIN-900</sku>
    <quantity>3</quantity>
    <unit>piece</unit>
    <price currency="EUR">6.50</price>
  </line>
  <line>
    <sku>OIL-300</sku>
    <quantity>3</quantity>
    <unit>litre</unit>
    <price currency="EUR">9.40</price>
  </line>
  <line>
    <sku>MLK-020</sku>
    <quantity>40</quantity>
    <unit>litre</unit>
    <price currency="EUR">1.15</price>
  </line>
  <payment>
    <iban>FR5900000000000000400645129</iban>
  </payment>
</order>
