#!/usr/bin/env bash
# What run.sh does inside its roots. Commands are read from the manual, so they are tried as printed.
set -Eeuo pipefail
trap 'echo "Failed at line $LINENO: $BASH_COMMAND" >&2' ERR

# blocks LANGUAGE WORDS PAGE prints the page's blocks of code that hold the words.
blocks() {
    awk -v fence="\`\`\`$1" -v words="$2" '
        $0 == fence { inside = 1; block = ""; next }
        inside && /^```/ { inside = 0; if (index(block, words)) { printf "%s", block; found = 1 } }
        inside { block = block $0 "\n" }
        END { exit !found }' "$3"
}

build() {
    blocks sh ' ' README.md > /tmp/readme.sh
    bash -ex /tmp/readme.sh
    test -s build/demo/class/index.html
    make deb dist

    if make static 2> /tmp/static.log; then
        echo "Debian 13 now has Cairo's archives: docs/install.md is out of date." >&2
        exit 1
    fi
    cat /tmp/static.log
    grep -q libcairo.a /tmp/static.log
    sed -n 's/^    //p' /tmp/static.log | bash -ex
    grep -q "FreeType Team" build/licences.txt

    mkdir out
    cp build/turtlepress_*.deb build/turtlepress-*.tar.gz build/turtlepress-static out/
}

# grade_with PROGRAM FOLDER
grade_with() {
    "$1" grade golden/class/assignment.json golden/class/submissions --report html --out-dir "$2" --exit-zero | tail -n 1
    grep -q 'data:image/png' "$2/index.html"
}

use() {
    grade_with out/turtlepress-static by-static

    export DEBIAN_FRONTEND=noninteractive
    apt-get update -qq
    apt-get install -qq -y --no-install-recommends ./out/turtlepress_*.deb >/dev/null
    grade_with turtlepress by-package
    cmp by-static/results.json by-package/results.json

    apt-get install -qq -y --no-install-recommends pandoc >/dev/null
    [[ $(pandoc --version) == 'pandoc 3.'* ]]
    for output in chapter.html chapter.docx; do
        pandoc golden/chapter/chapter.md --defaults /usr/share/turtlepress/pandoc.yaml --fail-if-warnings --standalone -o "$output"
    done
    grep -q '<figure id="square"' chapter.html
    grep -q '<span class="cf">repeat' chapter.html

    # The set-up for CI must also work in an image without make. Optimising would only take time.
    apt-get purge -qq -y --auto-remove turtlepress make >/dev/null
    mkdir bin
    cp out/turtlepress-*.tar.gz bin/
    blocks bash setup-build docs/grading.md > bin/setup.sh
    CFLAGS=-O0 bash bin/setup.sh >/dev/null
    grade_with bin/turtlepress by-source
    cmp by-static/results.json by-source/results.json
}

"$1"
