<transaction>
  <total>89.99</total>
  <cc>4000000000006850</cc>
</transaction>
