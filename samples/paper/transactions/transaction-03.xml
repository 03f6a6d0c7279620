<transaction>
  <total>315.50</total>
  <cc>4000000000004111</cc>
</transaction>
