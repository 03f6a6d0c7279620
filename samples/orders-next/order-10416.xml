<?xml version="1.0" encoding="UTF-8"?>
<order id="10416" status="open" channel="web">
  <placed>2026-04-08</placed>
  <customer>
    <name>Lindenhof Kaffeerösterei</name>
    <email>orders@lindenhof.example.org</email>
  </customer>
  <billing>
    <street>Mühlenweg 8</street>
    <city>Dresden</city>
    <zip>01067</zip>
    <country>DE</country>
  </billing>
  <shipping>
    <street>Mühlenweg 8</street>
    <city>Dresden</city>
    <zip>01067</zip>
    <country>DE</country>
  </shipping>
  <line>
    <sku>COF-410</sku>
    <quantity>2.5</quantity>
    <unit>kg</unit>
    <price currency="EUR">17.50</price>
  </line>
  <line>
    <sku>MLK-020</sku>
    <quantity>40</quantity>
    <unit>litre</unit>
    <price currency="EUR">1.15</price>
  </line>
  <line>
    <sku>JAR-250</sku>
    <quantity>25</quantity>
    <unit>piece</unit>
    <price currency="EUR">0.85</price>
  </line>
  <payment>
    <iban>DE61000000000373153118</iban>
  </payment>
</order>
