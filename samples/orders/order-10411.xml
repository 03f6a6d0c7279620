<?xml version="1.0" encoding="UTF-8"?>
<order id="10411" status="open">
  <placed>2026-03-24</placed>
  <customer>
    <name>Sagebrush Grill</name>
    <email>orders@sagebrush.example.org</email>
  </customer>
  <billing>
    <street>36 Mesa Drive</street>
    <building>Market Hall</building>
    <city>Tucson</city>
    <zip>85701</zip>
    <country>US</country>
  </billing>
  <shipping>
    <street>36 Mesa Drive</street>
    <building>Market Hall</building>
    <city>Tucson</city>
    <zip>85701</zip>
    <country>US</country>
  </shipping>
  <line>
    <sku>TIN-900</sku>
    <quantity>4</quantity>
    <unit>piece</unit>
    <price currency="USD">6.50</price>
  </line>
  <line>
    <sku>COF-410</sku>
    <quantity>6</quantity>
    <unit>kg</unit>
    <price currency="USD">17.50</price>
  </line>
  <line>
    <sku>VIN-140</sku>
    <quantity>10</quantity>
    <unit>litre</unit>
    <price currency="USD">4.60</price>
  </line>
  <line>
    <sku>BTR-050</sku>
    <quantity>3</quantity>
    <unit>kg</unit>
    <price currency="USD">8.95</price>
  </line>
  <line>
    <sku>SUG-010</sku>
    <quantity>25</quantity>
    <unit>kg</unit>
    <price currency="USD">1.10</price>
  </line>
  <payment>
    <card>**** **** **** 1153</card>
    <expiry>06/27</expiry>
  </payment>
</order>
