<?xml version="1.0" encoding="UTF-8"?>
<parcels week="43">
  <parcel id="PK-7578-JS">
    <shipped>19.10.2026 06:07</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>3,2 kg</weight>
    <contents>10 × toys</contents>
    <to><postalCode>50690</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-6100-PX">
    <shipped>19.10.2026 06:50</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>12,3 kg</weight>
    <contents>1 × textiles</contents>
    <to><postalCode>04166</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1568-DV">
    <shipped>19.10.2026 07:01</shipped>
    <status>delivered</status>
    <delivered>2026-10-20</delivered>
    <weight>24,0 kg</weight>
    <contents>10 × lamps</contents>
    <to><postalCode>75016</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-0801-NE">
    <shipped>19.10.2026 07:23</shipped>
    <status>delivered</status>
    <delivered>2026-10-20</delivered>
    <weight>26,0 kg</weight>
    <contents>5 × coffee beans</contents>
    <to><postalCode>06024</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-9574-RR">
    <shipped>19.10.2026 07:32</shipped>
    <status>delivered</status>
    <delivered>2026-10-20</delivered>
    <weight>3,1 kg</weight>
    <contents>10 × toys</contents>
    <to><postalCode>69080</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-8665-RK">
    <shipped>19.10.2026 08:27</shipped>
    <status>delivered</status>
    <delivered>2026-10-20</delivered>
    <weight>26,3 kg</weight>
    <contents>6 × books</contents>
    <to><postalCode>00193</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-9903-BZ">
    <shipped>19.10.2026 09:09</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>20,6 kg</weight>
    <contents>5 × toys</contents>
    <to><postalCode>50648</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0677-LK">
    <shipped>19.10.2026 10:03</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>24,0 kg</weight>
    <contents>6 × printer paper</contents>
    <to><postalCode>20147</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-9405-UC">
    <shipped>19.10.2026 10:49</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>16,7 kg</weight>
    <contents>8 × tiles</contents>
    <to><postalCode>01086</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2036-CA">
    <shipped>19.10.2026 10:56</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>3,9 kg</weight>
    <contents>9 × toys</contents>
    <to><postalCode>10101</postalCode><city>Berlin</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5570-VJ">
    <shipped>19.10.2026 11:17</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>1,2 kg</weight>
    <contents>12 × garden tools</contents>
    <to><postalCode>99090</postalCode><city>Erfurt</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9431-JP">
    <shipped>19.10.2026 12:05</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>12,8 kg</weight>
    <contents>6 × shoes</contents>
    <to><postalCode>20025</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-3076-SZ">
    <shipped>19.10.2026 12:32</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>7,4 kg</weight>
    <contents>5 × garden tools</contents>
    <to><postalCode>04124</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-6375-EL">
    <shipped>19.10.2026 12:59</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>2,1 kg</weight>
    <contents>1 × books</contents>
    <to><postalCode>80328</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8251-VX">
    <shipped>19.10.2026 13:38</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>18,0 kg</weight>
    <contents>5 × garden tools</contents>
    <to><postalCode>75079</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-4082-AS">
    <shipped>19.10.2026 13:51</shipped>
    <status>delivered</status>
    <delivered>2026-10-20</delivered>
    <weight>17,6 kg</weight>
    <contents>7 × garden tools</contents>
    <to><postalCode>06198</postalCode><city>Halle</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-6162-CG">
    <shipped>19.10.2026 14:20</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>4,3 kg</weight>
    <contents>10 × printer paper</contents>
    <to><postalCode>20014</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1486-FS">
    <shipped>19.10.2026 15:09</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>26,0 kg</weight>
    <contents>2 × toys</contents>
    <to><postalCode>80326</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0163-TL">
    <shipped>19.10.2026 15:59</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>4,8 kg</weight>
    <contents>10 × seeds</contents>
    <to><postalCode>07719</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-7275-GZ">
    <shipped>19.10.2026 16:32</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>17,1 kg</weight>
    <contents>9 × tiles</contents>
    <to><postalCode>50693</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9422-BP">
    <shipped>19.10.2026 17:04</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>19,9 kg</weight>
    <contents>3 × tiles</contents>
    <to><postalCode>20156</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-1445-WW">
    <shipped>19.10.2026 17:56</shipped>
    <status>delivered</status>
    <delivered>2026-10-20</delivered>
    <weight>6,0 kg</weight>
    <contents>4 × tiles</contents>
    <to><postalCode>04183</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2783-LL">
    <shipped>19.10.2026 18:51</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>2,2 kg</weight>
    <contents>8 × toys</contents>
    <to><postalCode>20167</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-5265-HJ">
    <shipped>19.10.2026 19:40</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>21,7 kg</weight>
    <contents>8 × cables</contents>
    <to><postalCode>50664</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-7586-EG">
    <shipped>19.10.2026 20:04</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>7,6 kg</weight>
    <contents>10 × coffee beans</contents>
    <to><postalCode>75027</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-4963-WU">
    <shipped>19.10.2026 20:42</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>6,8 kg</weight>
    <contents>3 × glassware</contents>
    <to><postalCode>00107</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-3108-FL">
    <shipped>19.10.2026 21:28</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>28,3 kg</weight>
    <contents>3 × coffee beans</contents>
    <to><postalCode>06065</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-2190-CK">
    <shipped>19.10.2026 21:39</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>23,5 kg</weight>
    <contents>5 × spare parts</contents>
    <to><postalCode>75096</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-0840-JK">
    <shipped>19.10.2026 21:53</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>17,5 kg</weight>
    <contents>9 × seeds</contents>
    <to><postalCode>06089</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-7889-VG">
    <shipped>19.10.2026 22:04</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>20,7 kg</weight>
    <contents>4 × toys</contents>
    <to><postalCode>04187</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-6984-LX">
    <shipped>19.10.2026 22:53</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>11,2 kg</weight>
    <contents>2 × coffee beans</contents>
    <to><postalCode>01088</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5266-EP">
    <shipped>19.10.2026 23:19</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>6,5 kg</weight>
    <contents>2 × shoes</contents>
    <to><postalCode>04112</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1365-EC">
    <shipped>19.10.2026 23:53</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>6,4 kg</weight>
    <contents>4 × garden tools</contents>
    <to><postalCode>04102</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1817-CA">
    <shipped>20.10.2026 00:00</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>27,1 kg</weight>
    <contents>11 × textiles</contents>
    <to><postalCode>99051</postalCode><city>Erfurt</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-6518-PU">
    <shipped>20.10.2026 00:47</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>22,1 kg</weight>
    <contents>8 × bicycle parts</contents>
    <to><postalCode>00129</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-6657-RL">
    <shipped>20.10.2026 01:28</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>18,4 kg</weight>
    <contents>4 × toys</contents>
    <to><postalCode>20081</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8560-UD">
    <shipped>20.10.2026 02:00</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>1,2 kg</weight>
    <contents>10 × printer paper</contents>
    <to><postalCode>00163</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-1268-LC">
    <shipped>20.10.2026 02:54</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>25,5 kg</weight>
    <contents>12 × seeds</contents>
    <to><postalCode>75015</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-8131-TA">
    <shipped>20.10.2026 03:31</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>11,5 kg</weight>
    <contents>7 × spare parts</contents>
    <to><postalCode>75068</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-1869-WA">
    <shipped>20.10.2026 03:44</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>6,4 kg</weight>
    <contents>11 × spare parts</contents>
    <to><postalCode>04167</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0366-HW">
    <shipped>20.10.2026 04:24</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>10,1 kg</weight>
    <contents>5 × seeds</contents>
    <to><postalCode>69056</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-1449-AA">
    <shipped>20.10.2026 04:56</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>13,4 kg</weight>
    <contents>5 × textiles</contents>
    <to><postalCode>69003</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-5029-AX">
    <shipped>20.10.2026 05:35</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>9,5 kg</weight>
    <contents>5 × bicycle parts</contents>
    <to><postalCode>50604</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-3545-MK">
    <shipped>20.10.2026 06:00</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>17,8 kg</weight>
    <contents>5 × spare parts</contents>
    <to><postalCode>01046</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1791-KK">
    <shipped>20.10.2026 06:36</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>5,5 kg</weight>
    <contents>11 × tiles</contents>
    <to><postalCode>07765</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-6668-CG">
    <shipped>20.10.2026 07:27</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>3,5 kg</weight>
    <contents>10 × lamps</contents>
    <to><postalCode>50634</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-7893-TU">
    <shipped>20.10.2026 08:04</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>20,6 kg</weight>
    <contents>7 × bicycle parts</contents>
    <to><postalCode>20157</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-0239-DE">
    <shipped>20.10.2026 08:34</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>26,6 kg</weight>
    <contents>11 × cables</contents>
    <to><postalCode>75005</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-6772-NF">
    <shipped>20.10.2026 08:48</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>7,9 kg</weight>
    <contents>6 × coffee beans</contents>
    <to><postalCode>69077</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-8218-WB">
    <shipped>20.10.2026 09:32</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>27,0 kg</weight>
    <contents>2 × toys</contents>
    <to><postalCode>20191</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-3760-AU">
    <shipped>20.10.2026 10:24</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>8,3 kg</weight>
    <contents>10 × toys</contents>
    <to><postalCode>07733</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1513-JM">
    <shipped>20.10.2026 11:01</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>21,8 kg</weight>
    <contents>3 × lamps</contents>
    <to><postalCode>75006</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-6082-PR">
    <shipped>20.10.2026 11:46</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>25,5 kg</weight>
    <contents>11 × toys</contents>
    <to><postalCode>07797</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2090-LG">
    <shipped>20.10.2026 12:28</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>2,1 kg</weight>
    <contents>3 × seeds</contents>
    <to><postalCode>01097</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9666-XZ">
    <shipped>20.10.2026 13:02</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>17,6 kg</weight>
    <contents>6 × cables</contents>
    <to><postalCode>06090</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-4003-WW">
    <shipped>20.10.2026 13:51</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>3,0 kg</weight>
    <contents>9 × textiles</contents>
    <to><postalCode>06003</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-5473-XM">
    <shipped>20.10.2026 14:24</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>6,3 kg</weight>
    <contents>9 × tiles</contents>
    <to><postalCode>20182</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-3911-HL">
    <shipped>20.10.2026 15:02</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>9,0 kg</weight>
    <contents>2 × toys</contents>
    <to><postalCode>20043</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0497-GH">
    <shipped>20.10.2026 15:51</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>0,5 kg</weight>
    <contents>10 × textiles</contents>
    <to><postalCode>07716</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0953-AJ">
    <shipped>20.10.2026 15:58</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>7,5 kg</weight>
    <contents>3 × books</contents>
    <to><postalCode>20174</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-5708-BM">
    <shipped>20.10.2026 16:47</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>24,8 kg</weight>
    <contents>1 × toys</contents>
    <to><postalCode>20198</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-7939-PV">
    <shipped>20.10.2026 16:58</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>20,1 kg</weight>
    <contents>6 × seeds</contents>
    <to><postalCode>99030</postalCode><city>Erfurt</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-3951-UH">
    <shipped>20.10.2026 17:26</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>13,1 kg</weight>
    <contents>10 × spare parts</contents>
    <to><postalCode>01056</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0768-EJ">
    <shipped>20.10.2026 18:19</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>6,3 kg</weight>
    <contents>8 × bicycle parts</contents>
    <to><postalCode>75083</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-1432-WX">
    <shipped>20.10.2026 18:34</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>1,0 kg</weight>
    <contents>4 × seeds</contents>
    <to><postalCode>20194</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-2795-LD">
    <shipped>20.10.2026 18:40</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>1,9 kg</weight>
    <contents>8 × bicycle parts</contents>
    <to><postalCode>69042</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-4625-NR">
    <shipped>20.10.2026 19:26</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>8,5 kg</weight>
    <contents>6 × garden tools</contents>
    <to><postalCode>75006</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-9454-HZ">
    <shipped>20.10.2026 19:47</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>26,3 kg</weight>
    <contents>7 × spare parts</contents>
    <to><postalCode>75050</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-6100-ML">
    <shipped>20.10.2026 20:13</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>13,8 kg</weight>
    <contents>10 × textiles</contents>
    <to><postalCode>50646</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9038-KA">
    <shipped>20.10.2026 20:18</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>9,5 kg</weight>
    <contents>2 × seeds</contents>
    <to><postalCode>06021</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-3537-JM">
    <shipped>20.10.2026 20:33</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>4,8 kg</weight>
    <contents>10 × toys</contents>
    <to><postalCode>69005</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-9145-FB">
    <shipped>20.10.2026 21:11</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>5,6 kg</weight>
    <contents>5 × coffee beans</contents>
    <to><postalCode>80312</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-7439-JH">
    <shipped>20.10.2026 21:58</shipped>
    <status>delivered</status>
    <delivered>2026-10-21</delivered>
    <weight>0,2 kg</weight>
    <contents>5 × glassware</contents>
    <to><postalCode>06140</postalCode><city>Halle</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9542-AW">
    <shipped>20.10.2026 22:08</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>12,9 kg</weight>
    <contents>4 × books</contents>
    <to><postalCode>20175</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-7465-EF">
    <shipped>20.10.2026 22:20</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>10,5 kg</weight>
    <contents>5 × spare parts</contents>
    <to><postalCode>80344</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5469-ZE">
    <shipped>20.10.2026 22:56</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>25,4 kg</weight>
    <contents>12 × glassware</contents>
    <to><postalCode>20103</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-7389-FC">
    <shipped>20.10.2026 23:39</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>18,9 kg</weight>
    <contents>1 × toys</contents>
    <to><postalCode>20005</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-3208-JV">
    <shipped>21.10.2026 00:10</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>18,4 kg</weight>
    <contents>12 × bicycle parts</contents>
    <to><postalCode>07726</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-6018-JD">
    <shipped>21.10.2026 00:57</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>7,4 kg</weight>
    <contents>2 × shoes</contents>
    <to><postalCode>00173</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-7490-TT">
    <shipped>21.10.2026 01:50</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>27,7 kg</weight>
    <contents>3 × glassware</contents>
    <to><postalCode>20107</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-0993-AJ">
    <shipped>21.10.2026 02:40</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>7,2 kg</weight>
    <contents>12 × seeds</contents>
    <to><postalCode>80340</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-3842-UB">
    <shipped>21.10.2026 02:53</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>8,6 kg</weight>
    <contents>2 × books</contents>
    <to><postalCode>00136</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-3460-VG">
    <shipped>21.10.2026 03:19</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>18,2 kg</weight>
    <contents>9 × textiles</contents>
    <to><postalCode>80375</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1785-MS">
    <shipped>21.10.2026 03:25</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>9,5 kg</weight>
    <contents>2 × glassware</contents>
    <to><postalCode>69037</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-5767-HU">
    <shipped>21.10.2026 03:49</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>3,8 kg</weight>
    <contents>1 × glassware</contents>
    <to><postalCode>75018</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-7186-FX">
    <shipped>21.10.2026 04:22</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>23,4 kg</weight>
    <contents>7 × shoes</contents>
    <to><postalCode>04187</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-7971-VT">
    <shipped>21.10.2026 05:07</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>18,1 kg</weight>
    <contents>7 × tiles</contents>
    <to><postalCode>20038</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-4937-LW">
    <shipped>21.10.2026 05:49</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>17,3 kg</weight>
    <contents>4 × spare parts</contents>
    <to><postalCode>04113</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1330-RU">
    <shipped>21.10.2026 06:26</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>1,2 kg</weight>
    <contents>3 × toys</contents>
    <to><postalCode>99045</postalCode><city>Erfurt</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8598-ST">
    <shipped>21.10.2026 06:53</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>21,2 kg</weight>
    <contents>6 × textiles</contents>
    <to><postalCode>20021</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-6009-NB">
    <shipped>21.10.2026 06:59</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>28,8 kg</weight>
    <contents>5 × tiles</contents>
    <to><postalCode>04102</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-3050-PS">
    <shipped>21.10.2026 07:17</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>26,0 kg</weight>
    <contents>10 × lamps</contents>
    <to><postalCode>20167</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-4765-BS">
    <shipped>21.10.2026 07:49</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>8,6 kg</weight>
    <contents>2 × tiles</contents>
    <to><postalCode>06026</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-9468-WC">
    <shipped>21.10.2026 08:21</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>4,0 kg</weight>
    <contents>2 × lamps</contents>
    <to><postalCode>20019</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1838-AN">
    <shipped>21.10.2026 08:29</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>5,2 kg</weight>
    <contents>5 × seeds</contents>
    <to><postalCode>06112</postalCode><city>Halle</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-3504-BU">
    <shipped>21.10.2026 08:45</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>8,4 kg</weight>
    <contents>9 × seeds</contents>
    <to><postalCode>50667</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-6265-JZ">
    <shipped>21.10.2026 09:00</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>8,7 kg</weight>
    <contents>10 × garden tools</contents>
    <to><postalCode>00186</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-6538-XG">
    <shipped>21.10.2026 09:30</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>4,1 kg</weight>
    <contents>8 × cables</contents>
    <to><postalCode>50681</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5644-WK">
    <shipped>21.10.2026 09:37</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>26,1 kg</weight>
    <contents>9 × lamps</contents>
    <to><postalCode>01059</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5584-EK">
    <shipped>21.10.2026 10:10</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>9,1 kg</weight>
    <contents>11 × lamps</contents>
    <to><postalCode>07705</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9557-AE">
    <shipped>21.10.2026 10:17</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>4,2 kg</weight>
    <contents>10 × textiles</contents>
    <to><postalCode>07745</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0251-JW">
    <shipped>21.10.2026 10:49</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>0,3 kg</weight>
    <contents>2 × tiles</contents>
    <to><postalCode>07764</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2684-KL">
    <shipped>21.10.2026 10:55</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>27,4 kg</weight>
    <contents>4 × books</contents>
    <to><postalCode>04199</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1280-RA">
    <shipped>21.10.2026 11:17</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>16,2 kg</weight>
    <contents>5 × seeds</contents>
    <to><postalCode>06010</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-4916-HK">
    <shipped>21.10.2026 11:27</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>21,3 kg</weight>
    <contents>8 × tiles</contents>
    <to><postalCode>50611</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9974-NC">
    <shipped>21.10.2026 11:48</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>22,7 kg</weight>
    <contents>5 × books</contents>
    <to><postalCode>07759</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8824-DD">
    <shipped>21.10.2026 12:20</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>11,8 kg</weight>
    <contents>8 × lamps</contents>
    <to><postalCode>80331</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1725-GX">
    <shipped>21.10.2026 12:45</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>24,9 kg</weight>
    <contents>5 × spare parts</contents>
    <to><postalCode>01053</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-4156-TR">
    <shipped>21.10.2026 13:37</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>13,7 kg</weight>
    <contents>12 × printer paper</contents>
    <to><postalCode>20158</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-7200-UJ">
    <shipped>21.10.2026 14:04</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>19,3 kg</weight>
    <contents>9 × lamps</contents>
    <to><postalCode>99032</postalCode><city>Erfurt</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5336-BM">
    <shipped>21.10.2026 14:40</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>15,0 kg</weight>
    <contents>1 × books</contents>
    <to><postalCode>20079</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8846-KW">
    <shipped>21.10.2026 15:04</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>8,1 kg</weight>
    <contents>2 × seeds</contents>
    <to><postalCode>07715</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5962-XG">
    <shipped>21.10.2026 15:24</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>14,3 kg</weight>
    <contents>8 × textiles</contents>
    <to><postalCode>20128</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-9778-JW">
    <shipped>21.10.2026 15:32</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>29,6 kg</weight>
    <contents>5 × books</contents>
    <to><postalCode>01063</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2324-MX">
    <shipped>21.10.2026 16:26</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>27,7 kg</weight>
    <contents>12 × shoes</contents>
    <to><postalCode>01010</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8098-BF">
    <shipped>21.10.2026 16:34</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>27,4 kg</weight>
    <contents>5 × printer paper</contents>
    <to><postalCode>75078</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-4383-HJ">
    <shipped>21.10.2026 16:58</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>24,2 kg</weight>
    <contents>9 × garden tools</contents>
    <to><postalCode>50647</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2876-RT">
    <shipped>21.10.2026 17:12</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>24,3 kg</weight>
    <contents>nuts & bolts</contents>
    <to><postalCode>00172</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-3259-XB">
    <shipped>21.10.2026 17:18</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>7,5 kg</weight>
    <contents>7 × glassware</contents>
    <to><postalCode>01059</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5746-WU">
    <shipped>21.10.2026 17:35</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>14,4 kg</weight>
    <contents>10 × glassware</contents>
    <to><postalCode>06180</postalCode><city>Halle</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8283-AV">
    <shipped>21.10.2026 17:50</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>28,3 kg</weight>
    <contents>12 × lamps</contents>
    <to><postalCode>07744</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5217-WH">
    <shipped>21.10.2026 18:27</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>27,5 kg</weight>
    <contents>1 × glassware</contents>
    <to><postalCode>06154</postalCode><city>Halle</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-7532-AT">
    <shipped>21.10.2026 19:13</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>23,5 kg</weight>
    <contents>6 × coffee beans</contents>
    <to><postalCode>01057</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5927-SR">
    <shipped>21.10.2026 19:35</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>23,9 kg</weight>
    <contents>5 × glassware</contents>
    <to><postalCode>75002</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-2711-TV">
    <shipped>21.10.2026 20:16</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>12,2 kg</weight>
    <contents>7 × books</contents>
    <to><postalCode>75033</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-8171-EB">
    <shipped>21.10.2026 20:36</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>30,1 kg</weight>
    <contents>2 × seeds</contents>
    <to><postalCode>01023</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-4454-JE">
    <shipped>21.10.2026 20:42</shipped>
    <status>delivered</status>
    <delivered>2026-10-22</delivered>
    <weight>15,4 kg</weight>
    <contents>9 × coffee beans</contents>
    <to><postalCode>75044</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-9469-LB">
    <shipped>21.10.2026 21:11</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>20,6 kg</weight>
    <contents>6 × glassware</contents>
    <to><postalCode>07797</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2317-HB">
    <shipped>21.10.2026 22:03</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>8,2 kg</weight>
    <contents>4 × lamps</contents>
    <to><postalCode>69074</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-9665-RP">
    <shipped>21.10.2026 22:31</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>13,7 kg</weight>
    <contents>4 × cables</contents>
    <to><postalCode>69037</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-5758-SE">
    <shipped>21.10.2026 23:16</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>14,3 kg</weight>
    <contents>5 × bicycle parts</contents>
    <to><postalCode>07774</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-4824-AR">
    <shipped>21.10.2026 23:24</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>6,2 kg</weight>
    <contents>12 × bicycle parts</contents>
    <to><postalCode>80349</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9465-TE">
    <shipped>22.10.2026 00:06</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>4,5 kg</weight>
    <contents>12 × seeds</contents>
    <to><postalCode>69015</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-7257-CG">
    <shipped>22.10.2026 00:14</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>30,1 kg</weight>
    <contents>1 × shoes</contents>
    <to><postalCode>75032</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-8370-LU">
    <shipped>22.10.2026 00:33</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>4,7 kg</weight>
    <contents>9 × printer paper</contents>
    <to><postalCode>06084</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-8117-EC">
    <shipped>22.10.2026 00:47</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>4,5 kg</weight>
    <contents>6 × lamps</contents>
    <to><postalCode>04180</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8718-SX">
    <shipped>22.10.2026 01:34</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>3,7 kg</weight>
    <contents>10 × books</contents>
    <to><postalCode>00135</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-2716-ZS">
    <shipped>22.10.2026 01:42</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>20,1 kg</weight>
    <contents>3 × lamps</contents>
    <to><postalCode>69049</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-3001-CL">
    <shipped>22.10.2026 01:48</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>27,3 kg</weight>
    <contents>7 × cables</contents>
    <to><postalCode>01030</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1973-NE">
    <shipped>22.10.2026 02:24</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>4,7 kg</weight>
    <contents>9 × garden tools</contents>
    <to><postalCode>20181</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-4091-RN">
    <shipped>22.10.2026 03:15</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>5,3 kg</weight>
    <contents>6 × shoes</contents>
    <to><postalCode>06169</postalCode><city>Halle</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9694-MM">
    <shipped>22.10.2026 03:37</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>0,8 kg</weight>
    <contents>3 × seeds</contents>
    <to><postalCode>07757</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-6318-RT">
    <shipped>22.10.2026 04:29</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>12,8 kg</weight>
    <contents>4 × glassware</contents>
    <to><postalCode>20087</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-7726-GX">
    <shipped>22.10.2026 05:18</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>30,8 kg</weight>
    <contents>9 × textiles</contents>
    <to><postalCode>99065</postalCode><city>Erfurt</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-7090-ZZ">
    <shipped>22.10.2026 06:04</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>29,2 kg</weight>
    <contents>8 × coffee beans</contents>
    <to><postalCode>01037</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-4886-CF">
    <shipped>22.10.2026 06:58</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>10,7 kg</weight>
    <contents>10 × garden tools</contents>
    <to><postalCode>99035</postalCode><city>Erfurt</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1550-DP">
    <shipped>22.10.2026 07:22</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>1,1 kg</weight>
    <contents>3 × shoes</contents>
    <to><postalCode>50609</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5476-UT">
    <shipped>22.10.2026 08:04</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>26,2 kg</weight>
    <contents>6 × bicycle parts</contents>
    <to><postalCode>10147</postalCode><city>Berlin</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-4328-JG">
    <shipped>22.10.2026 08:55</shipped>
    <status>delivered</status>
    <delivered>2026-10-25</delivered>
    <weight>11,8 kg</weight>
    <contents>7 × printer paper</contents>
    <to><postalCode>75013</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-2594-JL">
    <shipped>22.10.2026 09:17</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>6,5 kg</weight>
    <contents>9 × coffee beans</contents>
    <to><postalCode>20058</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2428-LV">
    <shipped>22.10.2026 09:57</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>25,8 kg</weight>
    <contents>2 × seeds</contents>
    <to><postalCode>00190</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-1919-NJ">
    <shipped>22.10.2026 10:39</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>26,3 kg</weight>
    <contents>8 × lamps</contents>
    <to><postalCode>20071</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8997-KD">
    <shipped>22.10.2026 11:13</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>2,8 kg</weight>
    <contents>11 × textiles</contents>
    <to><postalCode>20029</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5253-MZ">
    <shipped>22.10.2026 11:42</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>28,3 kg</weight>
    <contents>12 × bicycle parts</contents>
    <to><postalCode>10161</postalCode><city>Berlin</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-4716-HZ">
    <shipped>22.10.2026 12:23</shipped>
    <status>delivered</status>
    <delivered>2026-10-25</delivered>
    <weight>2,8 kg</weight>
    <contents>8 × garden tools</contents>
    <to><postalCode>07798</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9231-GU">
    <shipped>22.10.2026 12:35</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>7,3 kg</weight>
    <contents>1 × spare parts</contents>
    <to><postalCode>75004</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-8679-CC">
    <shipped>22.10.2026 13:20</shipped>
    <status>delivered</status>
    <delivered>2026-10-25</delivered>
    <weight>25,1 kg</weight>
    <contents>4 × coffee beans</contents>
    <to><postalCode>06164</postalCode><city>Halle</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-1430-TW">
    <shipped>22.10.2026 13:44</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>13,5 kg</weight>
    <contents>7 × coffee beans</contents>
    <to><postalCode>04109</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8520-PC">
    <shipped>22.10.2026 14:09</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>27,8 kg</weight>
    <contents>9 × tiles</contents>
    <to><postalCode>06175</postalCode><city>Halle</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5160-PK">
    <shipped>22.10.2026 14:35</shipped>
    <status>delivered</status>
    <delivered>2026-10-25</delivered>
    <weight>5,3 kg</weight>
    <contents>5 × tiles</contents>
    <to><postalCode>04136</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9275-UN">
    <shipped>22.10.2026 15:10</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>22,6 kg</weight>
    <contents>12 × toys</contents>
    <to><postalCode>10128</postalCode><city>Berlin</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8758-JD">
    <shipped>22.10.2026 15:15</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>23,8 kg</weight>
    <contents>1 × lamps</contents>
    <to><postalCode>00147</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-6755-EV">
    <shipped>22.10.2026 15:38</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>28,7 kg</weight>
    <contents>10 × glassware</contents>
    <to><postalCode>75050</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-1213-XG">
    <shipped>22.10.2026 16:15</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>10,4 kg</weight>
    <contents>3 × textiles</contents>
    <to><postalCode>50636</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-7338-KS">
    <shipped>22.10.2026 16:39</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>11,5 kg</weight>
    <contents>1 × textiles</contents>
    <to><postalCode>20187</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-9943-VP">
    <shipped>22.10.2026 16:44</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>18,8 kg</weight>
    <contents>9 × books</contents>
    <to><postalCode>01083</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9220-WN">
    <shipped>22.10.2026 17:25</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>0,8 kg</weight>
    <contents>9 × seeds</contents>
    <to><postalCode>69032</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-6576-SF">
    <shipped>22.10.2026 17:43</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>23,9 kg</weight>
    <contents>3 × seeds</contents>
    <to><postalCode>00119</postalCode><city>Roma</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-2623-KH">
    <shipped>22.10.2026 17:59</shipped>
    <status>delivered</status>
    <delivered>2026-10-25</delivered>
    <weight>0,9 kg</weight>
    <contents>1 × bicycle parts</contents>
    <to><postalCode>07733</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0422-CT">
    <shipped>22.10.2026 18:48</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>23,8 kg</weight>
    <contents>12 × garden tools</contents>
    <to><postalCode>01089</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-3897-HS">
    <shipped>22.10.2026 19:13</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>4,8 kg</weight>
    <contents>3 × seeds</contents>
    <to><postalCode>04185</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8667-BC">
    <shipped>22.10.2026 19:50</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>18,5 kg</weight>
    <contents>8 × lamps</contents>
    <to><postalCode>80355</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9646-NH">
    <shipped>22.10.2026 20:09</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>14,4 kg</weight>
    <contents>9 × garden tools</contents>
    <to><postalCode>06034</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-6670-NW">
    <shipped>22.10.2026 20:20</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>28,3 kg</weight>
    <contents>3 × seeds</contents>
    <to><postalCode>20072</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-5704-ED">
    <shipped>22.10.2026 20:45</shipped>
    <status>delivered</status>
    <delivered>2026-10-23</delivered>
    <weight>4,4 kg</weight>
    <contents>4 × tiles</contents>
    <to><postalCode>69050</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-3861-KV">
    <shipped>22.10.2026 21:21</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>21,8 kg</weight>
    <contents>4 × toys</contents>
    <to><postalCode>10103</postalCode><city>Berlin</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0588-UL">
    <shipped>22.10.2026 22:14</shipped>
    <status>delivered</status>
    <delivered>2026-10-25</delivered>
    <weight>14,6 kg</weight>
    <contents>3 × coffee beans</contents>
    <to><postalCode>01043</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2801-BV">
    <shipped>22.10.2026 22:31</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>13,6 kg</weight>
    <contents>7 × printer paper</contents>
    <to><postalCode>50618</postalCode><city>Köln</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8355-MA">
    <shipped>22.10.2026 22:49</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>2,4 kg</weight>
    <contents>10 × cables</contents>
    <to><postalCode>07784</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2688-TN">
    <shipped>22.10.2026 22:54</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>23,1 kg</weight>
    <contents>6 × printer paper</contents>
    <to><postalCode>20146</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-8066-PJ">
    <shipped>22.10.2026 23:04</shipped>
    <status>delivered</status>
    <delivered>2026-10-25</delivered>
    <weight>28,7 kg</weight>
    <contents>6 × cables</contents>
    <to><postalCode>20080</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9165-LH">
    <shipped>22.10.2026 23:42</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>30,6 kg</weight>
    <contents>10 × glassware</contents>
    <to><postalCode>80348</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9369-UW">
    <shipped>22.10.2026 23:57</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>24,5 kg</weight>
    <contents>9 × glassware</contents>
    <to><postalCode>01051</postalCode><city>Dresden</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-2066-NN">
    <shipped>23.10.2026 00:15</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>9,4 kg</weight>
    <contents>2 × tiles</contents>
    <to><postalCode>99035</postalCode><city>Erfurt</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-3784-RG">
    <shipped>23.10.2026 00:34</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>20,4 kg</weight>
    <contents>1 × tiles</contents>
    <to><postalCode>07781</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8306-FV">
    <shipped>23.10.2026 00:48</shipped>
    <status>delivered</status>
    <delivered>2026-10-25</delivered>
    <weight>7,6 kg</weight>
    <contents>5 × spare parts</contents>
    <to><postalCode>20042</postalCode><city>Hamburg</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9628-TW">
    <shipped>23.10.2026 01:03</shipped>
    <status>delivered</status>
    <delivered>2026-10-25</delivered>
    <weight>17,4 kg</weight>
    <contents>6 × coffee beans</contents>
    <to><postalCode>20182</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-0163-XN">
    <shipped>23.10.2026 01:28</shipped>
    <status>delivered</status>
    <delivered>2026-10-26</delivered>
    <weight>2,6 kg</weight>
    <contents>8 × lamps</contents>
    <to><postalCode>04185</postalCode><city>Leipzig</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9939-FD">
    <shipped>23.10.2026 02:12</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>3,3 kg</weight>
    <contents>11 × cables</contents>
    <to><postalCode>80309</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9576-JW">
    <shipped>23.10.2026 02:42</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>16,2 kg</weight>
    <contents>11 × textiles</contents>
    <to><postalCode>69050</postalCode><city>Lyon</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-8810-TV">
    <shipped>23.10.2026 03:28</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>6,4 kg</weight>
    <contents>3 × toys</contents>
    <to><postalCode>75092</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-7182-FT">
    <shipped>23.10.2026 04:07</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>4,4 kg</weight>
    <contents>3 × cables</contents>
    <to><postalCode>07706</postalCode><city>Jena</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-4680-GN">
    <shipped>23.10.2026 04:15</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>11,9 kg</weight>
    <contents>3 × toys</contents>
    <to><postalCode>99021</postalCode><city>Erfurt</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-8138-PJ">
    <shipped>23.10.2026 04:21</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>17,4 kg</weight>
    <contents>12 × bicycle parts</contents>
    <to><postalCode>06089</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-5263-EB">
    <shipped>23.10.2026 04:59</shipped>
    <status>delivered</status>
    <delivered>2026-10-26</delivered>
    <weight>5,3 kg</weight>
    <contents>6 × cables</contents>
    <to><postalCode>75054</postalCode><city>Paris</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-4748-UB">
    <shipped>23.10.2026 05:24</shipped>
    <status>delivered</status>
    <delivered>2026-10-26</delivered>
    <weight>17,3 kg</weight>
    <contents>12 × lamps</contents>
    <to><postalCode>06074</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
  <parcel id="PK-6108-VG">
    <shipped>23.10.2026 05:50</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>29,6 kg</weight>
    <contents>11 × coffee beans</contents>
    <to><postalCode>10187</postalCode><city>Berlin</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-9331-JA">
    <shipped>23.10.2026 05:59</shipped>
    <status>in transit</status>
    <delivered>N/A</delivered>
    <weight>19,1 kg</weight>
    <contents>12 × textiles</contents>
    <to><postalCode>20137</postalCode><city>Milano</city><country>IT</country></to>
  </parcel>
  <parcel id="PK-9553-BM">
    <shipped>23.10.2026 06:10</shipped>
    <status>delivered</status>
    <delivered>2026-10-24</delivered>
    <weight>5,0 kg</weight>
    <contents>8 × textiles</contents>
    <to><postalCode>80373</postalCode><city>München</city><country>DE</country></to>
  </parcel>
  <parcel id="PK-0589-VE">
    <shipped>23.10.2026 06:59</shipped>
    <status>at depot</status>
    <delivered>N/A</delivered>
    <weight>26,4 kg</weight>
    <contents>8 × lamps</contents>
    <to><postalCode>06086</postalCode><city>Nice</city><country>FR</country></to>
  </parcel>
</parcels>
