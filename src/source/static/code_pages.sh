#!/usr/bin/env bash
# code_pages.sh FOLDER writes FOLDER/code_pages.S: ICU's data, with only the code pages of source/encoding.c.
# The whole of ICU's data is 30 MB, and its tables differ from the C library's, so these are made from
# the C library's character maps.
set -euo pipefail
cd "$1"
PATH=$PATH:/usr/sbin

# compile NAME MAP HEADING... makes NAME.cnv. A row such as "<U0391> /xc1 ALPHA" becomes "<U0391> \xc1".
compile() {
    {
        printf '%s\n' "<code_set_name> $1" '<mb_cur_min> 1' "${@:3}" CHARMAP
        zcat "/usr/share/i18n/charmaps/$2.gz" | awk '$1 ~ /^<U/ && $2 ~ /^\/x/ { print $1, $2 }' | tr / '\134'
        echo END CHARMAP
    } > "$1.ucm"
    makeconv "$1.ucm"
    echo "$1.cnv"
}

one_byte=('<uconv_class> SBCS' '<mb_cur_max> 1')
{
    compile windows-1253 CP1253 "${one_byte[@]}"
    compile iso-8859-7 ISO-8859-7 "${one_byte[@]}"
    compile cp737 CP737 "${one_byte[@]}"
    # A byte from 81 to FE leads to a second one.
    compile cp949 CP949 '<uconv_class> MBCS' '<mb_cur_max> 2' '<icu:state> 0-7f, 81-fe:1' '<icu:state> 41-fe'
} > pages.txt

# ICU looks for its data under a name that holds its version. The last letter stands for little-endian.
name=icudt$(pkg-config --modversion icu-uc | cut -d. -f1)
icupkg --add pages.txt new "${name}l.dat"
genccode --quiet --assembly gcc --entrypoint "$name" "${name}l.dat"
mv "${name}l_dat.S" code_pages.S
