<transaction>
  <total>56.40</total>
  <cc>4000000000009599</cc>
</transaction>
