<transaction>
  <total>199.95</total>
  <cc>4000000000013708</cc>
</transaction>
