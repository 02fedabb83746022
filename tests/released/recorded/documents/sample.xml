<?xml version="1.0" encoding="utf-8"?>
<Sample xmlns="urn:example:stored:next" xmlns:x="urn:example:extra"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema"
    Kind="sample" Days="OPEN Held" x:mark="m">
  <Number>7</Number>
  <At>2026-03-01T10:00:00+02:00</At>
  <Code> A  B </Code>
  <Ratio/>
  <Note xsi:nil="true"/>
  <Status>035</Status>
  <Status>2</Status>
  <Status>open</Status>
  <Loose>Lost</Loose>
  <Level>02</Level>
  <Rights>Read Purge</Rights>
  <Size>auto</Size>
  <Payments>
    <Payment xsi:type="Card"><Amount>19.90</Amount><Last>0042</Last></Payment>
    <Payment xsi:type="Cash"><Amount>5</Amount></Payment>
  </Payments>
  <Counts><Count><Key>OPEN</Key><Value>3</Value></Count></Counts>
  <ValueType>Level</ValueType>
  <Value xsi:type="xsd:int">1</Value>
  <Text>a <b>bold</b> word</Text>
  <Contact><Name>Example Ltd</Name><Phone>1</Phone><Phone>2</Phone></Contact>
  <Weight Unit="kg">12</Weight>
  <Raw>free</Raw>
  <Scalars>
    <byte>-128</byte>
    <unsignedByte>255</unsignedByte>
    <short>-32768</short>
    <unsignedShort>65535</unsignedShort>
    <int>-7</int>
    <unsignedInt>4294967295</unsignedInt>
    <long>9007199254740993</long>
    <unsignedLong>18446744073709551615</unsignedLong>
    <integer>-100000000000000000001</integer>
    <positiveInteger>1</positiveInteger>
    <nonNegativeInteger>0</nonNegativeInteger>
    <negativeInteger>-1</negativeInteger>
    <nonPositiveInteger>0</nonPositiveInteger>
    <string> a </string>
    <normalizedString>a b</normalizedString>
    <token>a b</token>
    <language>tr-TR</language>
    <Name>a:b</Name>
    <NCName>a</NCName>
    <NMTOKEN>1a</NMTOKEN>
    <ID>i1</ID>
    <IDREF>i1</IDREF>
    <ENTITY>e</ENTITY>
    <anyURI>urn:a</anyURI>
    <QName>x:q</QName>
    <NOTATION>x:n</NOTATION>
    <hexBinary>0AFF</hexBinary>
    <decimal>19.90</decimal>
    <guid>1b4e28ba-2fa1-ef11-883f-0016d3cca427</guid>
    <char>65</char>
    <dateTime>2026-03-01T10:00:00.1234567+02:00</dateTime>
    <dateTimeOffset>2026-03-01T10:00:00+02:00</dateTimeOffset>
    <date>2026-03-01</date>
    <time>10:00:00</time>
    <duration>P1DT2H</duration>
    <gYear>2026</gYear>
    <gYearMonth>2026-03</gYearMonth>
    <gMonth>--03</gMonth>
    <gMonthDay>--03-01</gMonthDay>
    <gDay>---01</gDay>
    <boolean>true</boolean>
    <float>1.5</float>
    <double>-INF</double>
    <base64Binary>AQID</base64Binary>
  </Scalars>
  <Defaults/>
  <x:More>more</x:More>
</Sample>
