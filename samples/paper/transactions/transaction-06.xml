<transaction>
  <total>1249.00</total>
  <cc>4000000000008229</cc>
</transaction>
