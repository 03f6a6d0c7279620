<transaction>
  <total>68.10</total>
  <cc>4000000000015075</cc>
</transaction>
