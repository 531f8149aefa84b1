<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by: turtlepress help xlogo.xml -->
<language name="xLogo" version="1" kateversion="5.0" section="Sources" extensions="*.xlogo;*.xlg">
  <highlighting>
    <list name="Control">
      <item>def</item><item>return</item><item>if</item><item>else</item><item>repeat</item><item>반복</item><item>while</item><item>do</item><item>for</item><item>in</item><item>break</item><item>continue</item>
    </list>
    <list name="Command">
      <item>fd</item><item>forward</item><item>go</item><item>앞으로</item><item>가자</item><item>bk</item><item>backward</item><item>뒤로</item><item>turn</item><item>rotate</item><item>돌자</item><item>rt</item><item>rightturn</item><item>right</item><item>오른쪽</item><item>오른쪽으로</item><item>lt</item><item>leftturn</item><item>left</item><item>왼쪽</item><item>왼쪽으로</item><item>tt</item><item>turtle</item><item>거북</item><item>거북이</item><item>pt</item><item>point</item><item>점</item><item>pu</item><item>penup</item><item>pd</item><item>pendown</item><item>cls</item><item>tt.setx</item><item>tt.sety</item><item>tt.setxy</item><item>tt.setd</item><item>tt.setcolor</item><item>tt.setpen</item><item>print</item><item>drawtext</item><item>help</item>
    </list>
    <list name="Function">
      <item>tt.getx</item><item>tt.gety</item><item>tt.getd</item><item>tt.getcolor</item><item>tt.getpen</item><item>gets</item><item>getstring</item><item>getn</item><item>getnumber</item><item>true</item><item>false</item><item>sin</item><item>cos</item><item>tan</item><item>sqrt</item><item>random</item><item>round</item><item>roundup</item><item>rounddown</item>
    </list>
    <list name="Colour">
      <item>red</item><item>빨강</item><item>빨간색</item><item>green</item><item>녹색</item><item>초록</item><item>blue</item><item>파랑</item><item>파란색</item><item>lightblue</item><item>하늘</item><item>하늘색</item><item>black</item><item>검정</item><item>흑색</item><item>brown</item><item>갈색</item><item>브라운</item><item>yellow</item><item>노랑</item><item>노란색</item><item>purple</item><item>pruple</item><item>보라</item><item>보라색</item><item>orange</item><item>오렌지</item><item>주황</item><item>주황색</item><item>navy</item><item>자주</item><item>자주색</item><item>pink</item><item>분홍</item><item>핑크</item><item>분홍색</item><item>핑크색</item><item>gold</item><item>금색</item><item>황금색</item>
    </list>
    <contexts>
      <context name="Code" attribute="Normal" lineEndContext="#stay">
        <RegExpr attribute="Comment" context="#stay" String="//.*"/>
        <RegExpr attribute="Comment" context="Comment" String="/\*"/>
        <RegExpr attribute="Text" context="#stay" String="&#34;(\\.|&#91;^&#34;\\])*&#34;"/>
        <keyword attribute="Control" context="#stay" String="Control"/>
        <keyword attribute="Command" context="#stay" String="Command"/>
        <keyword attribute="Function" context="#stay" String="Function"/>
        <keyword attribute="Colour" context="#stay" String="Colour"/>
        <RegExpr attribute="Number" context="#stay" String="&#91;0-9]*\.?&#91;0-9]+"/>
        <RegExpr attribute="Normal" context="#stay" String="&#91;^\s!-/:-@\&#91;-^`{-~]+"/>
      </context>
      <context name="Comment" attribute="Comment" lineEndContext="#stay">
        <RegExpr attribute="Comment" context="#pop" String="\*/"/>
      </context>
    </contexts>
    <itemDatas>
      <itemData name="Control" defStyleNum="dsControlFlow"/>
      <itemData name="Command" defStyleNum="dsFunction"/>
      <itemData name="Function" defStyleNum="dsBuiltIn"/>
      <itemData name="Colour" defStyleNum="dsConstant"/>
      <itemData name="Normal" defStyleNum="dsNormal"/>
      <itemData name="Variable" defStyleNum="dsVariable"/>
      <itemData name="Number" defStyleNum="dsDecVal"/>
      <itemData name="Text" defStyleNum="dsString"/>
      <itemData name="Comment" defStyleNum="dsComment"/>
    </itemDatas>
  </highlighting>
  <general>
    <keywords casesensitive="0" weakDeliminator="."/>
  </general>
</language>
