/* Links files into the program. Each is followed by a zero, so a text is a C string. */

.macro embed name, path
    .global \name, \name\()_end
    .balign 16
\name:
    .incbin "\path"
\name\()_end:
    .byte 0
.endm

    .section .rodata
    embed font_sans, fonts/DejaVuSans.ttf
    embed font_mono, fonts/DejaVuSansMono.ttf
    embed font_korean, fonts/NanumGothic.ttf
    embed report_page_css, src/report/page/page.css
    embed report_page_js, src/report/page/page.js
    embed report_marks_js, src/report/page/page.marks.js
    embed report_cards_js, src/report/page/page.cards.js
    embed report_view_js, src/report/page/page.view.js
    embed report_solid_js, src/report/page/page.solid.js

    .section .note.GNU-stack, "", %progbits
