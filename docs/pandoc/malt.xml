<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by: turtlepress help malt.xml -->
<language name="MaLT" version="1" kateversion="5.0" section="Sources" extensions="*.mlt;*.logo;*.malt;*.lgo">
  <highlighting>
    <list name="Control">
      <item>to</item><item>για</item><item>end</item><item>τέλος</item><item>τελος</item><item>output</item><item>op</item><item>επέστρεψε</item><item>επεστρεψε</item><item>stop</item><item>σταμάτησε</item><item>σταματησε</item><item>make</item><item>localmake</item><item>φτιάξε</item><item>φτιαξε</item><item>if</item><item>αν</item><item>ifelse</item><item>αναλλιώς</item><item>αναλλιως</item><item>repeat</item><item>επανάλαβε</item><item>επαναλαβε</item><item>forever</item><item>while</item><item>όσο</item><item>οσο</item><item>until</item><item>μέχρι</item><item>μεχρι</item><item>dowhile</item><item>dountil</item>
    </list>
    <list name="Command">
      <item>forward</item><item>fd</item><item>fw</item><item>μπροστά</item><item>μπροστα</item><item>μ</item><item>backward</item><item>back</item><item>bk</item><item>bw</item><item>πίσω</item><item>πισω</item><item>π</item><item>right</item><item>rt</item><item>δεξιά</item><item>δεξια</item><item>δ</item><item>left</item><item>lt</item><item>αριστερά</item><item>αριστερα</item><item>α</item><item>up</item><item>u</item><item>πάνω</item><item>πανω</item><item>down</item><item>dn</item><item>κάτω</item><item>κατω</item><item>roll_left</item><item>rl</item><item>περιστροφήαριστερά</item><item>περιστροφηαριστερα</item><item>πα</item><item>roll_right</item><item>rr</item><item>περιστροφήδεξιά</item><item>περιστροφηδεξια</item><item>πδ</item><item>setx</item><item>θέσεχ</item><item>θεσεχ</item><item>sety</item><item>θέσεψ</item><item>θεσεψ</item><item>θέσεγ</item><item>θεσεγ</item><item>setz</item><item>θέσεζ</item><item>θεσεζ</item><item>setxy</item><item>θέσεχψ</item><item>θεσεχψ</item><item>θέσεχγ</item><item>θεσεχγ</item><item>setxz</item><item>θέσεχζ</item><item>θεσεχζ</item><item>setyz</item><item>θέσεψζ</item><item>θεσεψζ</item><item>θέσεγζ</item><item>θεσεγζ</item><item>setpos</item><item>θέσεθέση</item><item>θεσεθεση</item><item>home</item><item>στηναρχή</item><item>στηναρχη</item><item>penup</item><item>pu</item><item>στυλόπάνω</item><item>στυλοπανω</item><item>σπ</item><item>pendown</item><item>pd</item><item>στυλόκάτω</item><item>στυλοκατω</item><item>σκ</item><item>setpensize</item><item>penwidth</item><item>θέσεπάχοςστυλό</item><item>θεσεπαχοςστυλο</item><item>θεσεπαχοστυλο</item><item>πάχοςστυλό</item><item>παχοςστυλο</item><item>setpencolor</item><item>θέσεχρώμαστυλό</item><item>θεσεχρωμαστυλο</item><item>setbgcolor</item><item>θέσεχρώμαυποβάθρου</item><item>θεσεχρωμαυποβαθρου</item><item>clean</item><item>cleartrace</item><item>ct</item><item>καθάρισε</item><item>καθαρισε</item><item>σβήσείχνος</item><item>σβησειχνος</item><item>σβιχ</item><item>clearscreen</item><item>cleargraphics</item><item>cs</item><item>cg</item><item>σβήσεγραφικά</item><item>σβησεγραφικα</item><item>σβγ</item><item>καθάρισεοθόνη</item><item>καθαρισεοθονη</item><item>reset</item><item>showturtle</item><item>st</item><item>εμφάνισεχελώνα</item><item>εμφανισεχελωνα</item><item>εχ</item><item>δείξεχελώνα</item><item>δειξεχελωνα</item><item>δχ</item><item>hideturtle</item><item>ht</item><item>κρύψεχελώνα</item><item>κρυψεχελωνα</item><item>κχ</item><item>print</item><item>pr</item><item>τύπωσε</item><item>τυπωσε</item><item>cleartext</item><item>καθάρισεκείμενο</item><item>καθαρισεκειμενο</item><item>send</item><item>στείλε</item><item>στειλε</item><item>rerandom</item><item>srand</item><item>setitem</item>
    </list>
    <list name="Function">
      <item>xcor</item><item>θέσηχ</item><item>θεσηχ</item><item>ycor</item><item>θέσηψ</item><item>θεσηψ</item><item>θέσηγ</item><item>θεσηγ</item><item>zcor</item><item>θέσηζ</item><item>θεσηζ</item><item>pos</item><item>θέση</item><item>θεση</item><item>distanceto</item><item>απόστασηαπό</item><item>αποστασηαπο</item><item>αποστασηπο</item><item>timenow</item><item>repcount</item><item>true</item><item>false</item><item>or</item><item>ή</item><item>η</item><item>and</item><item>και</item><item>not</item><item>όχι</item><item>οχι</item><item>equal?</item><item>equalp</item><item>ίσο</item><item>ισο</item><item>notequal?</item><item>notequalp</item><item>οχίσο</item><item>οχισο</item><item>greater?</item><item>greaterp</item><item>μεγαλύτερο</item><item>μεγαλυτερο</item><item>less?</item><item>lessp</item><item>μικρότερο</item><item>μικροτερο</item><item>greaterequal?</item><item>greaterequalp</item><item>lessequal?</item><item>lessequalp</item><item>sum</item><item>add</item><item>άθροισμα</item><item>αθροισμα</item><item>difference</item><item>sub</item><item>διαφορά</item><item>διαφορα</item><item>product</item><item>mul</item><item>γινόμενο</item><item>γινομενο</item><item>divide</item><item>div</item><item>πηλίκο</item><item>πηλικο</item><item>remainder</item><item>modulo</item><item>mod</item><item>υπόλοιπο</item><item>υπολοιπο</item><item>power</item><item>pow</item><item>δύναμη</item><item>δυναμη</item><item>δυν</item><item>sqrt</item><item>ρίζα</item><item>ριζα</item><item>minus</item><item>αρνητικό</item><item>αρνητικο</item><item>abs</item><item>απολ</item><item>integer</item><item>int</item><item>ακέραιος</item><item>ακεραιος</item><item>round</item><item>στρογγυλοποίηση</item><item>στρογγυλοποιηση</item><item>sin</item><item>ημ</item><item>cos</item><item>συν</item><item>συνημ</item><item>tan</item><item>εφ</item><item>arcsin</item><item>τοξημ</item><item>arccos</item><item>τοξσυν</item><item>τοξουν</item><item>arctan</item><item>τοξεφ</item><item>radsin</item><item>radcos</item><item>radarctan</item><item>exp</item><item>ln</item><item>λογάριθμος</item><item>λογαριθμος</item><item>log10</item><item>pi</item><item>πι</item><item>bitand</item><item>bitor</item><item>bitxor</item><item>bitnot</item><item>random</item><item>rand</item><item>τυχαίο</item><item>τυχαιο</item><item>first</item><item>head</item><item>last</item><item>butfirst</item><item>bf</item><item>tail</item><item>butlast</item><item>bl</item><item>item</item><item>leng</item><item>ismember</item><item>empty?</item><item>emptyp</item><item>fput</item><item>lput</item><item>array</item>
    </list>
    <list name="Colour">
    </list>
    <contexts>
      <context name="Code" attribute="Normal" lineEndContext="#stay">
        <RegExpr attribute="Comment" context="#stay" String=";.*"/>
        <RegExpr attribute="Text" context="#stay" String="&#39;&#91;^&#39;]*&#39;"/>
        <RegExpr attribute="Text" context="#stay" String="&#34;&#91;^&#34;;]*&#91;^&#34;\s\&#91;]&#34;"/>
        <RegExpr attribute="Text" context="#stay" String="&#34;&#91;^\s\&#91;\]()]*"/>
        <RegExpr attribute="Variable" context="#stay" String=":&#91;^\s!-/:-@\&#91;-^`{-~]+"/>
        <keyword attribute="Control" context="#stay" String="Control"/>
        <keyword attribute="Command" context="#stay" String="Command"/>
        <keyword attribute="Function" context="#stay" String="Function"/>
        <keyword attribute="Colour" context="#stay" String="Colour"/>
        <RegExpr attribute="Number" context="#stay" String="&#91;0-9]*\.?&#91;0-9]+"/>
        <RegExpr attribute="Normal" context="#stay" String="&#91;^\s!-/:-@\&#91;-^`{-~]+"/>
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
    <keywords casesensitive="0" weakDeliminator="?"/>
  </general>
</language>
