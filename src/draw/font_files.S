/* Links the fonts into the program. */

.macro embed name, path
    .global \name, \name\()_end
    .balign 16
\name:
    .incbin "\path"
\name\()_end:
.endm

    .section .rodata
    embed font_sans, fonts/DejaVuSans.ttf
    embed font_mono, fonts/DejaVuSansMono.ttf
    embed font_korean, fonts/NanumGothic.ttf

    .section .note.GNU-stack, "", %progbits
