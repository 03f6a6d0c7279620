<?xml version="1.0" encoding="UTF-8"?>
<order id="10402" status="delivered">
  <placed>2026-03-03</placed>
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
    <sku>FLR-100</sku>
    <quantity>20</quantity>
    <unit>kg</unit>
    <price currency="EUR">1.35</price>
  </line>
  <line>
    <sku>MLK-020</sku>
    <quantity>50</quantity>
    <unit>litre</unit>
    <price currency="EUR">1.15</price>
    <discount>0.10</discount>
  </line>
  <line>
    <sku>SYR-075</sku>
    <quantity>4</quantity>
    <unit>litre</unit>
    <price currency="EUR">12.25</price>
  </line>
  <line>
    <sku>BTR-050</sku>
    <quantity>3</quantity>
    <unit>kg</unit>
    <price currency="EUR">8.95</price>
  </line>
  <line>
    <sku>APR-610</sku>
    <quantity>2</quantity>
    <unit>piece</unit>
    <price currency="EUR">14.00</price>
  </line>
  <payment>
    <iban>DE06000000000381019256</iban>
  </payment>
  <note>Deliver before 6 am, at the side door.</note>
</order>
