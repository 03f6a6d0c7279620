<?xml version="1.0" encoding="UTF-8"?>
<order id="10415" status="shipped">
  <placed>2026-04-07</placed>
  <customer>
    <name>Copper Kettle Diner</name>
    <email>orders@copperkettle.example.org</email>
    <phone>+1 312 555 0180</phone>
  </customer>
  <billing>
    <street>220 Canal Avenue</street>
    <city>Chicago</city>
    <zip>60607</zip>
    <country>US</country>
  </billing>
  <shipping>
    <street>220 Canal Avenue</street>
    <city>Chicago</city>
    <zip>60607</zip>
    <country>US</country>
  </shipping>
  <carrier>Swiftwater Freight</carrier>
  <line>
    <sku>VIN-140</sku>
    <quantity>6</quantity>
    <unit>litre</unit>
    <price currency="USD">4.60</price>
  </line>
  <line>
    <sku>COF-410</sku>
    <quantity>3</quantity>
    <unit>kg</unit>
    <price currency="USD">17.50</price>
  </line>
  <line>
    <sku>JAR-250</sku>
    <quantity>40</quantity>
    <unit>piece</unit>
    <price currency="USD">0.85</price>
  </line>
  <payment>
    <card>**** **** **** 4075</card>
    <expiry>01/27</expiry>
  </payment>
</order>
