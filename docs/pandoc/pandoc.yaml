# Give this file to pandoc with --defaults. It turns on the filter, and the colours of listings.
filters:
  - pandoc-turtlepress
syntax-definitions:
  - ${.}/malt.xml
  - ${.}/kturtle.xml
  - ${.}/xlogo.xml
